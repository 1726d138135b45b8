import { describe, expect, test } from "vitest";
import { fromInterface, siteOf } from "../support/site.js";

describe("constraints", () => {
  const S = "module type S = sig type 'a t  module K : sig type k end  module type T  val f : 'a t -> K.k end\n";

  test.each([
    ["with type 'b t = 'b list", "#type-t", "type 'b t = 'b list"],
    ["with type 'b t := 'b list", "#val-f", "val f : 'a list -> K.k"],
    ["with type K.k = int", "/K#type-k", "type k = int"],
    ["with type K.k = int", "#module-K", "module K : sig ... end"],
    ["with type K.k := int", "#val-f", "val f : 'a t -> int"],
    ["with module K = Key", "#module-K", "module K = Key"],
    ["with module K := Key", "#val-f", "val f : 'a t -> Key.k"],
    ["with module type T = sig val v : int end", "/module-type-T#val-v", "val v : int"],
  ])("%s", async (constraint, address, expected) => {
    const { signature } = await fromInterface(`${S} module Key : sig type k end  module M : S ${constraint}`);
    expect(signature(`A/M${address}`)).toBe(expected);
  });

  test("a private record is substituted like any other type", async () => {
    const { signature } = await fromInterface(`module C : sig type t = private { x : int }  val make : int -> t end
      include module type of C with type t := C.t  type 'a t`);
    expect(signature("A#val-make")).toBe("val make : int -> C.t");
  });

  test("a constraint on a part of a submodule shows on that submodule", async () => {
    const { signature } = await fromInterface(`module type K = sig type k end  module type S = sig module K : K end
      include S with type K.k = int`);
    expect(signature("A#module-K")).toBe("module K : K with type k = int");
  });

  test("a constraint leaves the module type itself as it was", async () => {
    const { signature } = await fromInterface(`${S} module M : S with type 'a t := int and type K.k := int`);
    expect(signature("A/module-type-S#val-f")).toBe("val f : 'a t -> K.k");
  });

  test("a constraint on a submodule survives a copy", async () => {
    const { signature } = await fromInterface(`${S} module M : S with type K.k = int  module N : module type of M.K`);
    expect(signature("A/N#type-k")).toBe("type k = int");
  });

  test("a substitution's own variables capture none at its use", async () => {
    const { signature } = await fromInterface(`module type S = sig type 'a t  val f : 'a t -> 'b t end
      include S with type 'a t := < get : 'b. 'b -> 'a >`);
    expect(signature("A#val-f")).toBe("val f : < get : 'b1. 'b1 -> 'a > -> < get : 'b2. 'b2 -> 'b >");
  });

  test("one `_` stands for all the arguments", async () => {
    const { signature } = await fromInterface(`module type S = sig type ('a, 'b) t  val f : _ t end
      include S with type ('a, 'b) t := 'a * 'b`);
    expect(signature("A#val-f")).toBe("val f : _ * _");
  });

  test("a local substitution is shown where it is written, and made where it is included", async () => {
    const site = await fromInterface("module type S = sig type r := int list  val f : r end  include S");
    expect(site.signature("A/module-type-S#type-r")).toBe("type r := int list");
    expect(site.signatureLinks("A/module-type-S#val-f")).toEqual(["A/module-type-S#type-r"]);
    expect(site.signature("A#val-f")).toBe("val f : int list");
  });

  test("a substitution reaches the type that an extension extends", async () => {
    const site = await fromInterface(
      "type u = ..  module type S = sig type t = ..  type t += C end  module M : S with type t := u",
    );
    expect(site.signature("A/M#extension-decl-C")).toBe("type u += | C");
    expect(site.signatureLinks("A/M#extension-decl-C")).toEqual(["A#type-u"]);
  });

  test("an extension of a hidden type keeps that type's name", async () => {
    const { signature } =
      await fromInterface(`module Base__ : sig type t = .. end  module Open__ : sig type u = Base__.t = .. end
      type Open__.u += C`);
    expect(signature("A#extension-decl-C")).toBe("type Open__.u += | C");
  });

  test("a variant that is substituted into another gives it its tags", async () => {
    const site = await fromInterface("module M : sig type a  type t = [ a | `C ] end with type a := [ `A | `B ]");
    expect(site.declaration("A/M#type-t").members.map(({ anchor }) => anchor)).toEqual([
      "type-t.A",
      "type-t.B",
      "type-t.C",
    ]);
  });

  test("a module that is equated and then constrained in part has a page", async () => {
    const site =
      await fromInterface(`module X : sig type t  type u end  module type S = sig module M : sig type t end end
      module N : S with module M = X and type M.t = X.t`);
    expect(site.signature("A/N/M#type-u")).toBe("type u = X.u");
  });

  test("an equated module has a page in a functor's application, and none in the functor", async () => {
    const { pages } = await siteOf({
      "a.ml": `module type T = sig type t end  module type S = sig module E : T end
        module F (X : T) : S with module E = X = struct module E = X end
        module Y = struct type t end  module M = F (Y)`,
    });
    expect(pages.filter((page) => page.endsWith("/E"))).toEqual(["A/module-type-S/E", "A/M/E"]);
  });
});

describe("`module type of`", () => {
  const S = `module Big : sig type t  type u  module K : sig type k  type l end end
    module type S = sig
      module X : sig type t  module K : sig type k end end
      module type Same = module type of X
      module type Part = module type of X.K
      module Equal : module type of struct include X end
    end\n`;

  test.each(["with module X = Big", "with module X := Big", "with type X.t = int", "with type X.t := int"])(
    "is not changed by a later `%s`",
    async (constraint) => {
      const { anchors, signature } = await fromInterface(`${S} module M : S ${constraint}`);
      expect(anchors("A/M/module-type-Same")).toEqual(["type-t", "module-K"]);
      expect(anchors("A/M/module-type-Part")).toEqual(["type-k"]);
      expect(anchors("A/M/Equal")).toEqual(["type-t", "module-K"]);
      expect(signature("A/M/module-type-Same#type-t")).toBe("type t");
    },
  );

  test("sees a constraint that came before it", async () => {
    const { anchors } = await fromInterface(`${S} include S with module X = Big  module type After = module type of X`);
    expect(anchors("A/module-type-After")).toEqual(["type-t", "type-u", "module-K"]);
  });

  test("an alias keeps its target's types", async () => {
    const { signature } = await fromInterface(`module X : sig type t end  module Y = X
      module Plain : module type of X  module Aliased : module type of Y`);
    expect([signature("A/Plain#type-t"), signature("A/Aliased#type-t")]).toEqual(["type t", "type t = Y.t"]);
  });
});

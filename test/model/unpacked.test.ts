import { expect, test } from "vitest";
import { siteOf } from "../support/site.js";

const withLog = (text: string) =>
  siteOf({
    "log.mli": `module type S = sig type t  val say : t -> unit end
      type 'a logger = (module S with type t = 'a)
      val plain : unit -> (module S)
      val of_ints : int logger
      val of_any : 'a -> 'a logger`,
    "a.ml": text,
  });

test.each([
  ["Log.plain ()", "module L : Log.S", "type t"],
  ["Log.of_ints", "module L : Log.S with type t = int", "type t = int"],
  ['Log.of_any "s"', "module L : Log.S with type t = string", "type t = string"],
])("(val %s) has the type that its value gives", async (value, module, type) => {
  const { signature } = await withLog(`module L = (val ${value})`);
  expect([signature("A#module-L"), signature("A/L#type-t")]).toEqual([module, type]);
});

test("an included one types the values after it", async () => {
  const { signature } = await withLog("let logger = Log.of_ints  include (val logger)  let greet = say");
  expect(signature("A#val-greet")).toBe("val greet : t -> unit");
});

test.each(["Absent.logger", "Log.of_any Absent.value", "1", "(assert false : loop)"])(
  "(val %s) has no page",
  async (value) => {
    const { pages } = await withLog(`type loop = loop  module L = (val ${value})`);
    expect(pages).not.toContain("A/L");
  },
);

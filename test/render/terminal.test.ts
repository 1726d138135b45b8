import fc from "fast-check";
import { expect, test } from "vitest";
import { parseTarget } from "../../src/markup/reference.js";
import { Lookup } from "../../src/render/terminal/lookup.js";
import { pageText } from "../../src/render/terminal/render.js";
import { check } from "../support/property.js";
import { awkwardComment, interfaceWith } from "../support/render.js";
import { siteOf } from "../support/site.js";

async function shown(text: string, width: number, colour = false) {
  return pageText((await siteOf({ "a.mli": text })).page("A"), { width, colour });
}

test("a page fits the width", async () => {
  const text = `type t = C of { x : int (** The x. *) } | D

val fold : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
(** [fold f] goes through the list from the left.
    - An item that is too long for one line.
    - 漢字 漢字 漢字 漢字 漢字 漢字 漢字

    {t n | meaning
       --:|--
       10 | more than fits in what is left of a line } *)`;
  expect(await shown(text, 36)).toMatchInlineSnapshot(`
    "A
    =

    type t =
      | C of {
          x : int;
              The x.
        }
      | D

    val fold :
      ('a -> 'b -> 'a) ->
      'a ->
      'b list ->
      'a
        \`fold f\` goes through the list
        from the left.

        • An item that is too long for
          one line.
        • 漢字 漢字 漢字 漢字 漢字 漢字
          漢字

         n  meaning
        --  ----------------------------
        10  more than fits in what is
            left of a line
    "
  `);
});

test("colour takes the place of backquotes", async () => {
  expect(await shown("val f : int (** [x] *)", 80, true)).toContain("    \x1b[36mx\x1b[39m\n");
});

test("a comment cannot steer the terminal", () =>
  check(
    fc.asyncProperty(fc.array(awkwardComment, { minLength: 10 }), async (comments) => {
      expect(await shown(interfaceWith(comments), 40)).not.toMatch(/[^\P{Cc}\n]|\p{Bidi_Control}/u);
    }),
    30,
  ));

test.each([
  ["A", ["A"]],
  ["A.t", ["A.t type", "A.t value"]],
  ["type:A.t", ["A.t type"]],
  ["A.C", ["A.t type"]],
  ["A.t.C", ["A.t type"]],
  ["A.( >>= )", ["A.(>>=) value"]],
  ["A.Alias.get", ["A.Sub.get value"]],
  ["Sub.get", ["A.Sub.get value"]],
  ["A.included", ["A.included value"]],
  ["A.Sub.gte", ["? A.Sub.get"]],
  ["A.Sbu.get", ["? A.Sub.get"]],
  ["A.incl", ["? A.included"]],
  ["sub.get", ["? Sub.get"]],
  ["get", ["? A.Sub.get"]],
])("looking up %s", async (name, expected) => {
  const { site } = await siteOf({
    "a.mli": `type t = C val t : t val ( >>= ) : t module Sub : sig val get : t end module Alias = Sub
      include sig val included : t end`,
  });
  const lookup = new Lookup(site);
  const { segments } = parseTarget(name);
  const { entries, suggestions } = lookup.find(segments);
  const found = entries.map((entry) =>
    "page" in entry ? entry.page.outline.title : `${entry.name} ${entry.declaration.kind}`,
  );
  const meant = suggestions.length > 0 ? suggestions : lookup.suggestionsFor(segments);
  expect(found.length > 0 ? found : meant.map((each) => `? ${each}`)).toEqual(expected);
});

import { expect, test } from "vitest";
import { Levels } from "../../src/diagnostics/levels.js";
import { SourceLevels } from "../../src/lint/source-levels.js";
import { Source } from "../../src/source/source.js";

const RULE = "ambiguous-docstring";
const OFF = `mlidoc.warning "-${RULE}"`;

/** The rule's severity at each `here` of an implementation. */
function severities(text: string, outer = Levels.initial()) {
  const source = new Source("a.ml", text);
  const levels = new SourceLevels(outer);
  return [...text.matchAll(/here/g)].map(({ index: start }) => {
    return levels.severityOf({ rule: RULE, message: "", place: { source, start, end: start } }) ?? "off";
  });
}

test.each([
  [
    "an item, with its comments",
    `let here = 0\n\n(** here *)\nlet a = here [@@${OFF}]\n(** here *)\n\nlet here = 0`,
    "warning off off off warning",
  ],
  ["an expression", `let a = here, (here [@${OFF}]), here`, "warning off warning"],
  ["the rest of a file", `let here = 0\n[@@@${OFF}]\nlet here = 0`, "warning off"],
  ["a whole file, from below its first comment", `(** here *)\n\n[@@@${OFF}]\nlet here = 0`, "off off"],
  ["up to the end of a module", `module M = struct [@@@${OFF}] let here = 0 end let here = 0`, "off warning"],
  ["up to the next", `[@@@${OFF}] let here = 0 [@@@mlidoc.warning "@50"] let here = 0`, "off error"],
  ["an item within a file", `[@@@${OFF}] let here = 0 [@@mlidoc.warning "+50"] let here = 0`, "warning off"],
  ["errors", '[@@@mlidoc.warnerror "+a"] let here = 0', "error"],
  ["the compiler's attribute", '[@@@ocaml.warning "+a-4-50"] let here = 0', "off"],
  ["but not its other warnings", '[@@@warning "-a-150"] let here = 0', "warning"],
  ["nor a string", 'let here = {|[@@@mlidoc.warning "-50"]|}', "warning"],
])("an attribute rules %s", (_, text, expected) => expect(severities(text).join(" ")).toBe(expected));

test("--only overrules the compiler's attribute, and not ours", () => {
  const only = Levels.initial().only([RULE]);
  expect(severities(`[@@@warning "-50"] let here = 0 [@@@${OFF}] let here = 0`, only)).toEqual(["warning", "off"]);
});

test("an attribute that cannot be read is a finding", () => {
  const source = new Source(
    "a.mli",
    '[@@@mlidoc.warning 50] [@@@mlidoc.warning "-missing-doc"] [@@@warning "-50-unused-var"]',
  );
  expect(new SourceLevels(Levels.initial()).faultsIn(source).map(({ message }) => message)).toEqual([
    '`mlidoc.warning` takes a list of rules in a string, such as "-invalid-markup+missing-docs".',
    "`missing-doc` is not a rule. Did you mean `missing-docs`?",
  ]);
});

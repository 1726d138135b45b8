import { lines, type Rule } from "./rule.js";

/** The project as a whole, and the machine that it is on. */
export const PROJECT_RULES: Rule[] = [
  {
    name: "invalid-attribute",
    level: "warning",
    summary: "An attribute that sets levels cannot be read",
    explanation: "`mlidoc.warning` and `mlidoc.warnerror` take one string, in the syntax of `-w`.",
    wrong: { "bell.mli": lines('[@@@mlidoc.warning "-invalid-markpu"]') },
    right: { "bell.mli": lines('[@@@mlidoc.warning "-invalid-markup"]') },
  },
  {
    name: "missing-library",
    level: "note",
    summary: "A library that the project depends on is not installed",
    explanation: `Its names get no links, and what the project includes from it is not shown. Install it, or say where it is
with \`-I\` or \`OCAMLPATH\`.`,
    wrong: { dune: lines("(library (name bell) (libraries bronze))"), "bell.mli": lines("include Bronze.S") },
    right: { dune: lines("(library (name bell))"), "bell.mli": lines("val ring : unit -> unit") },
  },
];

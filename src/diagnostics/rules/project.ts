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
    name: "invalid-project-file",
    level: "warning",
    summary: "A dune, opam or META file cannot be read",
    explanation: "What was read of it is used. The rule also reports an entry of `pages` that matches no file.",
    wrong: { dune: lines("(library (name bell)"), "bell.mli": lines("val ring : unit -> unit") },
    right: { dune: lines("(library (name bell))"), "bell.mli": lines("val ring : unit -> unit") },
  },
  {
    name: "unreadable-file",
    level: "warning",
    summary: "A file or a folder is left out",
    explanation:
      "It cannot be read, it is too large or not source, or it is a symbolic link that leads nowhere or out of the project.",
    wrong: { "bell.mli": { linkTo: "shared/gong.mli" } },
    right: { "bell.mli": lines("val ring : unit -> unit") },
  },
  {
    name: "duplicate-module",
    level: "warning",
    summary: "Two files give one module name",
    explanation:
      "In one library, only the first is documented. Among loose files, each folder gets a part of the site.",
    wrong: { "bell/util.mli": lines("val tune : int"), "door/util.mli": lines("val oil : int") },
    right: { "bell/tuning.mli": lines("val tune : int"), "door/util.mli": lines("val oil : int") },
  },
  {
    name: "module-cycle",
    level: "warning",
    summary: "A module is defined through itself",
    explanation:
      "The compiler refuses such a cycle. The documentation shows the modules without what the cycle would bring.",
    wrong: { "bell.mli": lines("include module type of Tower"), "tower.mli": lines("include module type of Bell") },
    right: { "bell.mli": lines("val ring : unit -> unit"), "tower.mli": lines("include module type of Bell") },
  },
  {
    name: "output-clash",
    level: "warning",
    summary: "Two files of the output differ only in case",
    explanation: `On most Macs and on Windows they are one file, so only the first is written there. \`build\` reports this,
and also a name that cannot be a file's.`,
    isOfBuild: true,
    wrong: { "bell.mli": lines("module Io : sig end", "", "module IO : sig end") },
    right: { "bell.mli": lines("module Io : sig end", "", "module Raw_io : sig end") },
  },
  {
    name: "missing-module",
    level: "note",
    summary: "Only a build can make a module",
    explanation: `A module that menhir, ocamllex or a rule makes is read from \`_build\`. Until the project is built, it is
documented only if it has an interface.`,
    wrong: {
      dune: lines("(library (name bell))", "(ocamllex peal)"),
      "peal.mll": lines("rule token = parse eof { () }"),
    },
    right: {
      dune: lines("(library (name bell))", "(ocamllex peal)"),
      "peal.mll": lines("rule token = parse eof { () }"),
      "peal.mli": lines("val token : Lexing.lexbuf -> unit"),
    },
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
  {
    name: "unreadable-compiled",
    level: "note",
    summary: "A compiled interface cannot be read",
    explanation: "The `.cmi` is damaged or comes from an unknown version of OCaml, so the source alone is used.",
    wrong: {
      META: lines('archive(byte) = "bell.cma"'),
      "bell.ml": lines("let size = Bronze.weight"),
      "bell.cmi": lines("Caml"),
    },
    right: { META: lines('archive(byte) = "bell.cma"'), "bell.ml": lines("let size = Bronze.weight") },
  },
  {
    name: "expansion-limit",
    level: "note",
    summary: "A module is too large or too deep to expand",
    explanation:
      "Signatures that multiply at each level would fill the disk. Past a budget, they link to their definition.",
    wrong: { "bell.mli": tower(9) },
    right: { "bell.mli": tower(2) },
  },
];

/** Each level is five times the one below. */
function tower(height: number): string {
  const level = (below: number): string => {
    const modules = [..."ABCDE"].map((name) => `module ${name} : S${below}`);
    return `module type S${below + 1} = sig ${modules.join(" ")} end`;
  };
  return lines("module type S0 = sig type t end", ...Array.from({ length: height }, (_, below) => level(below)));
}

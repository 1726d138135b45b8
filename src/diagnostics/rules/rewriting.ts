import { type Example, lines, type Rule } from "./rule.js";

function withPlugin(...plugin: string[]): Example {
  return { "mlidoc.toml": lines('plugins = ["./house.mjs"]'), "house.mjs": lines(...plugin) };
}

const NO_TOLLING = withPlugin(
  "export default {",
  '  name: "house",',
  "  after(items, file) {",
  '    const item = items.find(({ name }) => name === "toll");',
  '    if (item) file.correct("Say `ring`.", item, "val ring : unit -> unit");',
  "    return items;",
  "  },",
  "};",
);

/** What preprocessors, derivers and plugins report. */
export const REWRITING_RULES: Rule[] = [
  {
    name: "preprocessor",
    level: "error",
    summary: "A file cannot be preprocessed",
    explanation: "The command of `--pp` failed, or a cppo directive is malformed.",
    wrong: { "bell.mli": lines("#ifdef LOUD", "val ring : unit -> unit") },
    right: { "bell.mli": lines("#ifdef LOUD", "val ring : unit -> unit", "#endif") },
  },
  {
    name: "rewrite-error",
    level: "error",
    summary: "A rewriter refuses a node",
    explanation:
      "The file or a plugin holds an `ocaml.error` node, or a payload does not have the form that is needed.",
    wrong: { "bell.mli": lines('[%%ocaml.error "Not written yet."]') },
    right: { "bell.mli": lines("val ring : unit -> unit") },
  },
  {
    name: "rewrite-warning",
    level: "warning",
    summary: "A rewriter has a doubt",
    explanation: `It stands for \`ocaml.ppwarning\`, an \`[%import]\` that finds nothing, a deriver that does not fit its type,
and a cppo condition that cannot be followed.`,
    wrong: { "bell.mli": lines("type t = [%import: Tower.bel]"), "tower.mli": lines("type bell = Tenor | Treble") },
    right: { "bell.mli": lines("type t = [%import: Tower.bell]"), "tower.mli": lines("type bell = Tenor | Treble") },
  },
  {
    name: "correction",
    level: "warning",
    summary: "A plugin proposes a change",
    explanation: "Unlike any built-in fix, a plugin's correction may change code.",
    fix: "makes the change, if the file still parses",
    wrong: { "bell.mli": lines("val toll : unit -> unit"), ...NO_TOLLING },
    right: { "bell.mli": lines("val ring : unit -> unit"), ...NO_TOLLING },
  },
  {
    name: "plugin-failure",
    level: "error",
    summary: "A plugin threw an exception",
    explanation: "The file goes on without that step, and so do the other files.",
    wrong: {
      ...withPlugin('export default { name: "house", after: (items) => items.fitler(Boolean) };'),
      "bell.mli": lines("val ring : unit -> unit"),
    },
    right: {
      ...withPlugin('export default { name: "house", after: (items) => items.filter(Boolean) };'),
      "bell.mli": lines("val ring : unit -> unit"),
    },
  },
];

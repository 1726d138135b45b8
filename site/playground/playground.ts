import type { Syntax } from "../../src/document/print/printer.js";
import type { FileKind } from "../../src/syntax/parse.js";
import { element } from "../../themes/default/scripts/dom.js";
import { type Analysis, analyse, FILE_NAMES, mended } from "./analysis.js";
import { Choice } from "./choice.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { type Actions, reportList, tieList } from "./lists.js";
import { Preview } from "./preview.js";
import { type Tie, tiesIn } from "./ties.js";

const SYNTAX_NAMES: Record<Syntax, string> = { ocaml: "OCaml", reason: "Reason" };

const example = new Choice("Example", EXAMPLES, ({ title }) => title, loadExample);
const kind = new Choice<FileKind>("File", ["interface", "implementation"], (each) => FILE_NAMES[each], update);
const syntax = new Choice<Syntax>("Syntax", ["ocaml", "reason"], (each) => SYNTAX_NAMES[each], update);
const editor = new Editor(update);
const preview = new Preview();
const warnings = element("div", { class: "rows" });
const comments = element("div", { class: "rows" });

function loadExample(): void {
  kind.value = example.value.kind;
  editor.text = example.value.text;
}

function update(): void {
  const analysis = analyse(editor.text, kind.value, syntax.value);
  const { tree, reports } = analysis;
  const ties = tiesIn(tree);
  const actions: Actions = {
    select: (span) => editor.select(span),
    // No fix can be shown to be safe in a file that does not parse.
    fix: tree.errors.length > 0 ? undefined : (report) => editor.replace(mended(tree, report), report.place.start),
  };
  markSource(analysis, ties);
  warnings.replaceChildren(reportList(reports, actions));
  comments.replaceChildren(tieList(ties, tree.source, actions));
  preview.show(analysis);
}

function markSource({ reports }: Analysis, ties: Tie[]): void {
  editor.mark(
    ties.flatMap(({ comment, heads, colour }) =>
      [comment, ...heads].map(({ start, end }) => ({ start, end, className: colour })),
    ),
    reports.map(({ place: { start, end }, severity }) => ({ start, end, className: severity })),
  );
}

function section(title: string, content: HTMLElement, ...controls: HTMLElement[]): HTMLElement {
  const heading = element("div", { class: "heading" }, element("h2", {}, title), ...controls);
  return element("section", { "aria-label": title }, heading, content);
}

document
  .querySelector(".playground")
  ?.replaceChildren(
    section("Source", editor.view, example.view, kind.view),
    section("Warnings", warnings),
    section("Page", preview.view, syntax.view),
    section("Where each comment goes", comments),
  );
loadExample();

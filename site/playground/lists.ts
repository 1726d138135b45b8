// The two lists below the editor: the findings, and where each comment goes.
import type { Note } from "../../src/diagnostics/finding.js";
import type { Report } from "../../src/diagnostics/report.js";
import type { Source, Span } from "../../src/source/source.js";
import type { Owner } from "../../src/syntax/docstrings.js";
import { element } from "../../themes/default/scripts/dom.js";
import type { Tie } from "./ties.js";

/** A longer list would slow typing, and help nobody. */
const MAX_ROWS = 200;

export interface Actions {
  select(span: Span): void;
  fix: ((report: Report) => void) | undefined;
}

export function reportList(reports: Report[], actions: Actions): HTMLElement {
  return list(reports, "None.", (report) => {
    const { place, severity, rule, message, notes = [], fix } = report;
    const details = element(
      "div",
      {},
      element("a", { class: `rule ${severity}`, href: `rules.html#${rule}`, target: "_blank" }, rule),
      element("p", {}, ...withCode(message)),
      ...notes.map(remark),
    );
    if (fix && actions.fix) details.append(button("fix", withCode(fix.title), () => actions.fix?.(report)));
    return [lineButton(place.source, place, actions), details];
  });
}

export function tieList(ties: Tie[], source: Source, actions: Actions): HTMLElement {
  return list(ties, "There is no doc comment.", ({ comment, colour, fate }) => {
    const owners = comment.owners.flatMap((owner, index) => [index > 0 ? " and " : "", ...describe(owner, source)]);
    return [
      lineButton(source, comment, actions),
      element("span", { class: `excerpt ${colour}` }, comment.body.trim() || "(empty)"),
      element("span", { class: "owners" }, ...(owners.length > 0 ? owners : [fate])),
    ];
  });
}

function remark({ message, place }: Note): HTMLElement {
  const where = place ? `Line ${place.source.lineAt(place.start)}: ` : "";
  return element("p", { class: "remark" }, where, ...withCode(message));
}

function describe({ kind, name, start, end }: Owner, source: Source): (Node | string)[] {
  const label = kind.replace("-", " ");
  const code = kind === "argument" ? source.text.slice(start, end) : name;
  return code === undefined ? [label] : [`${label} `, element("code", {}, code)];
}

function list<Row>(rows: Row[], ifEmpty: string, cells: (row: Row) => Node[]): HTMLElement {
  if (rows.length === 0) return element("p", {}, ifEmpty);
  const items = rows.slice(0, MAX_ROWS).map((row) => element("li", {}, ...cells(row)));
  if (rows.length > MAX_ROWS) items.push(element("li", {}, `And ${rows.length - MAX_ROWS} more.`));
  return element("ul", {}, ...items);
}

function lineButton(source: Source, span: Span, actions: Actions): HTMLElement {
  return button("line", [`Line ${source.lineAt(span.start)}`], () => actions.select(span));
}

function button(className: string, label: (Node | string)[], onClick: () => void): HTMLElement {
  const made = element("button", { type: "button", class: className }, ...label);
  made.addEventListener("click", onClick);
  return made;
}

/** Messages quote code between backticks. */
function withCode(message: string): (Node | string)[] {
  return message.split(/`(`?[^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
}

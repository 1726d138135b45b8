// A plain <textarea> with invisible text, over layers that hold the same text and so wrap as it does.
// Typing, undo, selection and screen readers are then the browser's own.
import { highlightOcaml } from "../../src/render/html/ocaml-code.js";
import type { Span } from "../../src/source/source.js";
import { element } from "../../themes/default/scripts/dom.js";

export interface Mark extends Span {
  className: string;
}

export class Editor {
  private readonly input = element("textarea", {
    "aria-label": "OCaml source",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
  });
  private readonly numbers = layer("numbers");
  private readonly backgrounds = layer("backgrounds");
  private readonly underlines = layer("underlines");
  private readonly colours = layer("colours");
  readonly view = element(
    "div",
    { class: "editor pane" },
    element("div", {}, this.numbers, this.backgrounds, this.underlines, this.colours, this.input),
  );

  constructor(private readonly onChange: () => void) {
    this.input.addEventListener("input", () => this.changed());
  }

  get text(): string {
    return this.input.value;
  }

  set text(text: string) {
    this.input.value = text;
    this.changed();
  }

  /** Takes the focus too, since the button that asked for the change goes with it. */
  replace(text: string, caret: number): void {
    this.text = text;
    this.select({ start: caret, end: caret });
  }

  mark(backgrounds: Mark[], underlines: Mark[]): void {
    paint(this.backgrounds, this.text, backgrounds);
    paint(this.underlines, this.text, underlines);
  }

  select({ start, end }: Span): void {
    this.input.focus({ preventScroll: true });
    this.input.setSelectionRange(start, end);
    const line = this.text.slice(0, start).split("\n").length - 1;
    this.numbers.children[line]?.scrollIntoView({ block: "nearest" });
  }

  private changed(): void {
    this.colours.innerHTML = highlightOcaml(this.text);
    this.numbers.replaceChildren();
    for (const line of this.text.split("\n")) this.numbers.append(element("span", {}, line));
    this.onChange();
  }
}

function layer(name: string): HTMLElement {
  return element("code", { class: name, "aria-hidden": "true" });
}

/** Of marks that overlap, the first is shown. */
function paint(layer: HTMLElement, text: string, marks: Mark[]): void {
  layer.replaceChildren();
  let done = 0;
  for (const { start, end, className } of marks.toSorted((a, b) => a.start - b.start)) {
    if (start < done) continue;
    layer.append(text.slice(done, start), element("span", { class: className }, text.slice(start, end)));
    done = end;
  }
  layer.append(text.slice(done));
}

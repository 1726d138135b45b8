import { element } from "../../themes/default/scripts/dom.js";

/** A `<select>` whose options stand for values of any type. */
export class Choice<Value> {
  readonly view: HTMLSelectElement;

  constructor(
    label: string,
    private readonly values: readonly [Value, ...Value[]],
    nameOf: (value: Value) => string,
    onChange: () => void,
  ) {
    const options = values.map((value) => element("option", {}, nameOf(value)));
    this.view = element("select", { "aria-label": label }, ...options);
    this.view.addEventListener("change", onChange);
  }

  get value(): Value {
    return this.values[this.view.selectedIndex] ?? this.values[0];
  }

  set value(value: Value) {
    this.view.selectedIndex = this.values.indexOf(value);
  }
}

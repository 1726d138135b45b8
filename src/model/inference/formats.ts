// Format strings. A literal where a `format6` is expected has a type that its conversions spell out.
import { builtin, INTEGER_SIZES } from "./builtins.js";
import type { Solver } from "./solver.js";
import { arrow, doubt, type Term } from "./terms.js";

/** `@%` is a percent sign; else flags, width, precision, an integer's size and the conversion itself. */
const CONVERSION = /@[@%]|%[-+ #]*(\*|\d*)(?:\.(\*|\d*))?([lLn](?=[diuxXo]))?(.?)/gs;

const ARGUMENTS: [conversions: string, type: string][] = [
  ["diuxXo", "int"],
  ["sS", "string"],
  ["cC", "char"],
  ["fFeEgGhH", "float"],
  ["bB", "bool"],
];

/** Constrains the six parameters of a format's type by its text. */
export function checkFormat(text: string, parameters: Term[], solver: Solver): void {
  const [whole, channel, printed, readers, afterReaders, result] = parameters;
  if (!whole || !channel || !printed || !readers || !afterReaders || !result) return;
  // A conversion inside a box's or a tag's `<...>` counts like any other, but `@%` before a letter has no one reading.
  const operands = /@%[^%]/.test(text) ? undefined : operandsOf(text, channel, printed, solver);
  if (!operands) {
    doubt(...parameters);
    return;
  }
  solver.unify(readers, afterReaders);
  solver.unify(
    whole,
    operands.reduceRight((rest, operand) => arrow(undefined, operand, rest), result),
  );
}

/** None if a conversion is one of the rare ones, such as a scanner's or a nested format. */
function operandsOf(text: string, channel: Term, printed: Term, solver: Solver): Term[] | undefined {
  const operands: Term[] = [];
  for (const [, width, precision, size = "", conversion] of text.replaceAll("@%%", "").matchAll(CONVERSION)) {
    if (conversion === undefined || /[%@!,]/.test(conversion)) continue;
    for (const amount of [width, precision]) if (amount === "*") operands.push(builtin("int"));
    if (conversion === "a") {
      const value = solver.fresh();
      operands.push(arrow(undefined, channel, arrow(undefined, value, printed)), value);
    } else if (conversion === "t") operands.push(arrow(undefined, channel, printed));
    else {
      const name =
        INTEGER_SIZES[size] ?? ARGUMENTS.find(([letters]) => conversion && letters.includes(conversion))?.[1];
      if (!name) return undefined;
      operands.push(builtin(name));
    }
  }
  return operands;
}

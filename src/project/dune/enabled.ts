// `enabled_if` picks between alternatives. Only the compiler's version is assumed, so that every machine picks alike.
import { compareText } from "../../diagnostics/report.js";
import { COMPARISONS } from "../../source/comparisons.js";
import { ASSUMED_OCAML_VERSION } from "../../syntax/names.js";
import { field, headOf, type Sexp } from "../formats/sexp.js";

const VERSION_VARIABLE = /%\{ocaml(?:_|-config:)version\}/g;

/** Whether its condition is false whatever the machine. */
export function isDisabled(stanza: Sexp): boolean {
  return truthOf(field(stanza, "enabled_if")?.[0]) === false;
}

/** None where only a build could tell. */
function truthOf(condition: Sexp | undefined): boolean | undefined {
  if (!condition) return undefined;
  if (condition.text === "true" || condition.text === "false") return condition.text === "true";
  const operator = headOf(condition) ?? "";
  const operands = condition.items.slice(1);
  if (operator === "not") {
    const truth = truthOf(operands[0]);
    return truth === undefined ? undefined : !truth;
  }
  if (operator === "and" || operator === "or") {
    const [truths, decisive] = [operands.map(truthOf), operator === "or"];
    if (truths.includes(decisive)) return decisive;
    return truths.includes(undefined) ? undefined : !decisive;
  }
  const [left, right] = operands.map(knownText);
  // dune compares versions as text too.
  return left === undefined || right === undefined
    ? undefined
    : COMPARISONS.get(operator)?.includes(Math.sign(compareText(left, right)));
}

function knownText({ text }: Sexp): string | undefined {
  const expanded = text?.replace(VERSION_VARIABLE, ASSUMED_OCAML_VERSION);
  return expanded?.includes("%{") ? undefined : expanded;
}

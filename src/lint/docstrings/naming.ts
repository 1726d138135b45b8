import type { Asker, Owner, OwnerKind } from "../../syntax/docstrings.js";

const NAMELESS = new Map<OwnerKind, string>([
  ["value", "a `let`"],
  ["module", "a module"],
  ["extension", "a type extension"],
  ["open", "an `open`"],
  ["include", "an `include`"],
  ["inherit", "an `inherit`"],
  ["constraint", "a `constraint`"],
  ["initializer", "an `initializer`"],
  ["argument", "an argument"],
  ["extension-node", "an extension node"],
  ["expression", "an expression"],
]);

/** How a message speaks of a declaration. */
export function describe({ kind, name }: Owner): string {
  if (name === undefined) return NAMELESS.get(kind) ?? "an item";
  return kind === "attribute" ? `\`[@@@${name}]\`` : `\`${name}\``;
}

const OPENING = /^\s*(?:\[([^\]]{1,200})\]|\{!([^}]{1,200})\}|([\w']+))/;
const WORD = /[\p{L}\d_']+|[-!$%&*+./:<=>?@^|~#]+/gu;

/** The one of `candidates` that a comment opens by naming, as in `[fill kettle]`, `[a + b]` or `fill pours`. */
export function namedBy(body: string, candidates: readonly Asker[]): Asker | undefined {
  const [, code, reference, word] = OPENING.exec(body) ?? [];
  for (const name of (code ?? reference ?? word)?.match(WORD) ?? []) {
    const named = candidates.filter((candidate) => candidate.name === name);
    if (named.length > 0) return named.length === 1 ? named[0] : undefined;
  }
  return undefined;
}

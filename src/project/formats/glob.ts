// A glob is matched by following every way through it at once. A regular expression would backtrack,
// and take exponential time over a pattern such as `*a*a*a*a*a*b`.

/** From the places in a text where a match may stand, to those where it may stand after this step. */
type Step = (text: string, places: Set<number>) => Set<number>;

/** Deeper braces are plain characters. */
const MAX_BRACE_NESTING = 20;

/** `*`, `**`, `?`, `[a-z]`, `[!a]` and `{a,b}`, over paths with forward slashes. */
export function globMatcher(pattern: string): (text: string) => boolean {
  const tokens = pattern.match(/\*\*\/?|\[[^[\]]+\]|\\.|./gsu) ?? [];
  const step = sequence(tokens.reverse(), 0);
  return (text) => step(text, new Set([0])).has(text.length);
}

/** `tokens` is a stack, with the next one on top. */
function sequence(tokens: string[], depth: number): Step {
  const steps: Step[] = [];
  while (tokens.length > 0 && !(depth > 0 && /^[,}]$/.test(tokens.at(-1) ?? ""))) {
    const token = tokens.pop() ?? "";
    steps.push(token === "{" && depth < MAX_BRACE_NESTING ? choice(tokens, depth + 1) : stepFor(token));
  }
  return (text, from) => steps.reduce((places, step) => (places.size > 0 ? step(text, places) : places), from);
}

function choice(tokens: string[], depth: number): Step {
  const branches = [sequence(tokens, depth)];
  while (tokens.pop() === ",") branches.push(sequence(tokens, depth));
  return (text, places) => new Set(branches.flatMap((branch) => [...branch(text, places)]));
}

function stepFor(token: string): Step {
  if (token === "*") return run((character) => character !== "/");
  if (token === "**") return run(() => true);
  if (token === "**/") return anyFolders;
  if (token === "?") return one((character) => character !== "/");
  if (token.length > 2 && token.startsWith("[")) return one(characterSet(token.slice(1, -1)));
  const literal = token.length > 1 && token.startsWith("\\") ? token.slice(1) : token;
  return (text, places) =>
    new Set([...places].flatMap((at) => (text.startsWith(literal, at) ? at + literal.length : [])));
}

function one(accepts: (character: string) => boolean): Step {
  return (text, places) =>
    new Set([...places].flatMap((at) => (at < text.length && accepts(text.charAt(at)) ? at + 1 : [])));
}

function run(accepts: (character: string) => boolean): Step {
  return (text, places) => {
    const reached = new Set(places);
    for (const at of reached) if (at < text.length && accepts(text.charAt(at))) reached.add(at + 1);
    return reached;
  };
}

function anyFolders(text: string, places: Set<number>): Set<number> {
  return new Set([...run(() => true)(text, places)].filter((at) => places.has(at) || text[at - 1] === "/"));
}

function characterSet(body: string): (character: string) => boolean {
  const isNegated = body.startsWith("!");
  const ranges = body.slice(isNegated ? 1 : 0).match(/.-.|./gs) ?? [];
  return (character) =>
    isNegated !== ranges.some((range) => range.charAt(0) <= character && character <= range.slice(-1));
}

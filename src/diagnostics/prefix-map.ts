import { Refusal } from "./finding.js";

const ESCAPES: Record<string, string> = { "%#": "%", "%+": "=", "%.": ":" };
const PAIR = /^((?:[^%=]|%[#+.])*)=((?:[^%=]|%[#+.])*)$/;

/** Rewrites `path` by a `BUILD_PATH_PREFIX_MAP`: `target=source` pairs between colons, of which the last wins. */
export function mapPrefix(map: string, path: string): string {
  const pairs = map.split(":").filter(Boolean).map(readPair);
  const pair = pairs.findLast(({ source }) => path.startsWith(source));
  return pair ? pair.target + path.slice(pair.source.length) : path;
}

function readPair(pair: string): { target: string; source: string } {
  const [, target, source] = PAIR.exec(pair) ?? [];
  if (target === undefined || source === undefined) {
    throw new Refusal(`BUILD_PATH_PREFIX_MAP holds \`${pair}\`, which is not of the form \`target=source\`.`);
  }
  return { target: unescaped(target), source: unescaped(source) };
}

function unescaped(text: string): string {
  return text.replace(/%./g, (sequence) => ESCAPES[sequence] ?? sequence);
}

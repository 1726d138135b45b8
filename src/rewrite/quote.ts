import type { Place } from "../diagnostics/finding.js";
import type { Span } from "../source/source.js";
import { Mapper } from "../syntax/mapper.js";
import { STDLIB } from "../syntax/names.js";
import { parse } from "../syntax/parse.js";
import { firstName, pathOf, pathText } from "../syntax/paths.js";
import type { Item, Path, Type } from "../syntax/tree.js";
import { PreprocessedSource } from "./preprocessed.js";

const SPLICE = "splice__";

/** How to name a standard type in a file that declares its own of that name. */
const UNSHADOWED: ReadonlyMap<string, string[]> = new Map([
  ["bool", ["Bool", "t"]],
  ["int", ["Int", "t"]],
  ["string", ["String", "t"]],
  ["unit", ["Unit", "t"]],
  ["list", ["List", "t"]],
  ["option", ["Option", "t"]],
  ["result", ["result"]],
  ["Format.formatter", ["Format", "formatter"]],
]);

/** Where quoted code is going. */
interface Destination {
  place: Place;
  declares(name: string): boolean;
}

export function quoteSignature(to: Destination, text: readonly string[], splices: (string | Type)[]): Item[] {
  const code = text.map((part, index) => part + textOfSplice(splices[index], index)).join("");
  const { items, errors } = parse(new PreprocessedSource(to.place.source, code, () => to.place), "interface");
  if (errors[0]) throw new SyntaxError(`cannot parse the quotation \`${code}\`: ${errors[0].message}`);
  return new Splicer(to, splices).items(items);
}

export function quoteType(to: Destination, [first, ...rest]: readonly string[], splices: (string | Type)[]): Type {
  const [item, more] = quoteSignature(to, [`val quoted : ${first}`, ...rest], splices);
  if (item?.kind !== "value" || more) throw new SyntaxError("a `type` quotation must hold one type.");
  return item.type;
}

function textOfSplice(splice: string | Type | undefined, index: number): string {
  return typeof splice === "object" ? ` '${SPLICE}${index} ` : (splice ?? "");
}

class Splicer extends Mapper {
  constructor(
    private readonly to: Destination,
    private readonly splices: (string | Type)[],
  ) {
    super();
  }

  override type(node: Type): Type {
    const isSplice = node.kind === "variable" && node.name.startsWith(SPLICE);
    const splice = isSplice && this.splices[Number(node.name.slice(SPLICE.length))];
    return typeof splice === "object" ? splice : super.type(node);
  }

  override path(path: Path): Path {
    const longer = UNSHADOWED.get(pathText(path));
    return longer && this.to.declares(firstName(path)) ? pathOf(STDLIB, ...longer) : path;
  }

  override span(): Span {
    return this.to.place;
  }
}

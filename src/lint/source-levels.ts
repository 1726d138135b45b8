// Levels that a file sets for itself. The attributes are rare, so a file is searched for them as text, and only
// then parsed. That keeps them working for the findings of every stage, none of which has to keep a tree for it.
import { type Finding, type Place, placeIn } from "../diagnostics/finding.js";
import type { Levels } from "../diagnostics/levels.js";
import type { Severity } from "../diagnostics/rules/rule.js";
import { namesIn, parseSwitches } from "../diagnostics/switches.js";
import { remember } from "../source/memo.js";
import type { Source, Span } from "../source/source.js";
import { isBuiltin, textOf } from "../syntax/attributes.js";
import { kindOfFile } from "../syntax/file-kind.js";
import { parse } from "../syntax/parse.js";
import type { Attribute, Item, Node } from "../syntax/tree.js";
import { nodesWithin } from "./nodes.js";
import { extentOf } from "./subjects.js";

const MAY_SET_LEVELS = /mlidoc\.warn|warning\s+"[^"]{0,200}(?:50|docstring)/;

/** The stretch of a file that an attribute rules. */
interface Region extends Span {
  attribute: Attribute;
}

/** These levels hold from `start` to the next stretch. */
interface Stretch {
  start: number;
  levels: Levels;
}

interface FileLevels {
  /** In order, the first from the file's start. */
  stretches: Stretch[];
  faults: Finding[];
}

export class SourceLevels {
  private readonly files = new WeakMap<Source, FileLevels>();

  constructor(readonly outer: Levels) {}

  severityOf({ rule, place }: Finding): Severity | undefined {
    return this.at(place).severityOf(rule);
  }

  /** Whether a finding of this rule could be reported anywhere in the file. */
  isOnIn(source: Source, rule: string): boolean {
    return this.read(source).stretches.some(({ levels }) => levels.isOn(rule));
  }

  /** The file's attributes that cannot be read. */
  faultsIn(source: Source): Finding[] {
    return this.read(source).faults;
  }

  private at({ source, start }: Place): Levels {
    const { stretches } = this.read(source);
    let [low, high] = [0, stretches.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((stretches[middle]?.start ?? 0) <= start) low = middle;
      else high = middle;
    }
    return stretches[low]?.levels ?? this.outer;
  }

  private read(source: Source): FileLevels {
    return remember(this.files, source, () => levelsIn(source, this.outer));
  }
}

function levelsIn(source: Source, outer: Levels): FileLevels {
  const stretches = [{ start: 0, levels: outer }];
  const faults: Finding[] = [];
  const open: { end: number; levels: Levels }[] = [];
  const closeUpTo = (offset: number): void => {
    for (let top = open.at(-1); top && top.end <= offset; top = open.at(-1)) {
      open.pop();
      stretches.push({ start: top.end, levels: open.at(-1)?.levels ?? outer });
    }
  };
  for (const { start, end, attribute } of regionsOf(source)) {
    closeUpTo(start);
    const levels = changedBy(attribute, open.at(-1)?.levels ?? outer);
    if (typeof levels === "string") {
      faults.push({ rule: "invalid-attribute", message: levels, place: placeIn(source, attribute) });
      continue;
    }
    // Two items can share an ambiguous comment, so the second may outlast the first without being inside it.
    while ((open.at(-1)?.end ?? end) < end) open.pop();
    open.push({ end, levels });
    stretches.push({ start, levels });
  }
  closeUpTo(source.text.length);
  return { stretches, faults };
}

/** The levels under the attribute, or what is wrong with it. */
function changedBy(attribute: Attribute, levels: Levels): Levels | string {
  const { name, payload } = attribute;
  const switches = payload.kind === "text" ? parseSwitches(payload.text) : undefined;
  if (isBuiltin(attribute, "warning")) {
    // The compiler reports warning 50 before it reads attributes, and so does a run that names its rules.
    const meant = switches?.filter(({ sign, rules }) => sign === "-" && rules !== "all");
    return meant && !levels.chosen ? levels.warn(meant) : levels;
  }
  if (!switches) return `\`${name}\` takes a list of rules in a string, such as "-invalid-markup+missing-docs".`;
  const changed = name === "mlidoc.warning" ? levels.warn(switches) : levels.warnError(switches);
  return levels.complaintAbout(namesIn(switches)) ?? changed;
}

function setsLevels(attribute: Attribute): boolean {
  return ["mlidoc.warning", "mlidoc.warnerror"].includes(attribute.name) || isBuiltin(attribute, "warning");
}

/** Outer regions first. */
function regionsOf(source: Source): Region[] {
  const kind = kindOfFile(source.path);
  if (!kind || !MAY_SET_LEVELS.test(source.text)) return [];
  const file = { start: 0, end: source.text.length + 1, attributes: [], items: parse(source, kind).items };
  const regions = [...nodesWithin(file)].flatMap((node) => [...regionsAt(node)]);
  return regions.sort((a, b) => a.start - b.start || b.end - a.end || a.attribute.start - b.attribute.start);
}

/** A node that may hold items or a class's fields, among which `[@@@...]` floats. */
type Holder = Node & Partial<Record<"items" | "fields", (Pick<Item, "kind"> & { attribute?: Attribute })[]>>;

function* regionsAt(node: Holder): Iterable<Region> {
  for (const attribute of node.attributes) if (setsLevels(attribute)) yield { ...extentOf(node), attribute };
  // The comment that opens a module must come first, so an attribute right after it rules that comment too.
  let isAtTop = true;
  for (const item of node.items ?? node.fields ?? []) {
    const { attribute } = item;
    if (attribute && setsLevels(attribute)) {
      yield { start: isAtTop ? node.start : attribute.start, end: node.end, attribute };
      isAtTop = false;
    } else if (!textOf(item)) isAtTop = false;
  }
}

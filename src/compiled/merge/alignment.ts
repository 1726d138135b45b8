// Lines up one signature's source with its compiled form. The compiler keeps declarations in source order and
// drops only shadowed ones, so what the source does not spell out comes from whatever stands in that gap.
import type { Item } from "../../syntax/tree.js";
import { keysOf, restricted } from "./keys.js";

/** An item of the source, with what the compiler made of it. */
export interface Slot {
  item: Item;
  parent: Slot | undefined;
  /** It stood inside an extension node, so a ppx may have changed what it says. */
  rewritten: boolean;
  /** What an extension node or an `include struct ... end` holds; these belong to the same signature. */
  children: Slot[] | undefined;
  /** The keys that it declares and that nothing later shadows. */
  owned: Set<string>;
  /** The compiler saw none of what it declares: a preprocessor removed it, or a deriver's guess was wrong. */
  refuted: boolean;
  /** Compiled declarations with no source that arise here. */
  extra: Item[];
}

interface Alignment {
  /** Compiled declarations with no source that come before any item. */
  leading: Item[];
  slots: Slot[];
}

export function align(source: Item[], compiled: Item[]): Alignment {
  const inOrder: Slot[] = [];
  const slots = slotsOf(source, undefined, inOrder);
  const owners = findOwners(inOrder, compiled);
  return { leading: placeExtras(inOrder, compiled, owners), slots };
}

export function isInclude({ kind }: Item): boolean {
  return kind === "include" || kind === "include-module";
}

/** Adds each slot to `inOrder` too, after its children. */
function slotsOf(items: Item[], parent: Slot | undefined, inOrder: Slot[]): Slot[] {
  const rewritten = parent !== undefined && (parent.rewritten || parent.item.kind === "extension-node");
  return items.map((item) => {
    const slot: Slot = { item, parent, rewritten, children: undefined, owned: new Set(), refuted: false, extra: [] };
    const contents = contentsOf(item);
    slot.children = contents && slotsOf(contents, slot, inOrder);
    inOrder.push(slot);
    return slot;
  });
}

function contentsOf(item: Item): Item[] | undefined {
  if (item.kind === "include") return item.type.kind === "signature" ? item.type.items : undefined;
  if (item.kind === "include-module") return item.module.kind === "structure" ? item.module.items : undefined;
  if (item.kind !== "extension-node") return undefined;
  return "items" in item.extension.payload ? item.extension.payload.items : [];
}

/** For each compiled key that the source spells out, the index of the last slot that does. */
function findOwners(slots: Slot[], compiled: Item[]): Map<string, number> {
  const positions = new Map(compiled.flatMap((item, position) => keysOf(item).map((key) => [key, position] as const)));
  const owners = new Map<string, number>();
  let nextLet = compiled.length;
  for (const [index, slot] of [...slots.entries()].reverse()) {
    const { item, owned } = slot;
    const keys = keysOf(item);
    slot.refuted = (keys.length > 0 || slot.rewritten) && !keys.some((key) => positions.has(key));
    // A binding whose name the compiler has after that of a later one was shadowed, by an `include` or a ppx.
    const limit = item.kind === "let" ? nextLet : compiled.length;
    for (const key of keys) {
      const position = positions.get(key);
      if (position === undefined || position > limit || owners.has(key)) continue;
      owners.set(key, index);
      owned.add(key);
      if (item.kind === "let") nextLet = Math.min(nextLet, position);
    }
  }
  return owners;
}

/** Gives each run of unowned declarations to a slot between its neighbours' owners. Returns those before all slots. */
function placeExtras(slots: Slot[], compiled: Item[], owners: Map<string, number>): Item[] {
  const leading: Item[] = [];
  let previous = -1;
  let run: Item[] = [];
  const placeBefore = (next: number): void => {
    const target =
      run.length > 0 ? (originIn(slots.slice(previous + 1, Math.max(next, 0))) ?? slots[previous]) : undefined;
    for (const item of run) (target?.extra ?? leading).push(item);
    run = [];
    previous = Math.max(previous, next);
  };
  for (const item of compiled) {
    const owner = keysOf(item).find((key) => owners.has(key));
    if (owner !== undefined) placeBefore(owners.get(owner) ?? previous);
    const unowned = restricted(item, (key) => !owners.has(key));
    if (unowned) run.push(unowned);
  }
  placeBefore(slots.length);
  return leading;
}

/** With an `include` in the gap, only what has seen them all expanded can tell what is still lacking. */
function originIn(gap: Slot[]): Slot | undefined {
  let include = gap.findLast(({ item, children, rewritten }) => isInclude(item) && !children && !rewritten);
  while (include?.parent) include = include.parent;
  return include ?? gap.find(({ item }) => item.kind === "extension-node");
}

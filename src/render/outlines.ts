import type { Block, Declaration, Member, Outline, PageKind } from "../document/page.js";

const API_KINDS = new Set<PageKind>(["module", "module-type", "parameter", "class", "class-type"]);

/** Whether a page shows declarations, and not a text or a listing. */
export function isApiPage({ kind }: Outline): boolean {
  return API_KINDS.has(kind);
}

export function kindInWords({ kind }: Outline): string {
  return kind === "parameter" ? "functor parameter" : kind.replace("-", " ");
}

/** A module type or a class may have a module's name, so its title says what it is. */
export function titleWithKind(outline: Outline): string {
  return isApiPage(outline) && outline.kind !== "module" ? `${outline.title} (${kindInWords(outline)})` : outline.title;
}

/** The pages from the outermost module down to `outline`. */
export function enclosingApiPages(outline: Outline | undefined): Outline[] {
  return outline && isApiPage(outline) ? [...enclosingApiPages(outline.parent), outline] : [];
}

/** A page's declarations in order, with those that its includes bring. */
export function declarationsIn(blocks: readonly Block[], found: Declaration[] = []): Declaration[] {
  for (const block of blocks) {
    if (block.kind === "include") declarationsIn(block.blocks, found);
    else if (block.kind !== "prose") found.push(block);
  }
  return found;
}

/** Constructors and fields, each followed by the fields of its inline record. */
export function membersOf({ members }: Declaration | Member): Member[] {
  return members.length === 0 ? members : members.flatMap((member) => [member, ...membersOf(member)]);
}

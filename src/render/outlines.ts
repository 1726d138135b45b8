import type { Block, Declaration, Member, Outline, PageKind } from "../document/page.js";

const API_KINDS = new Set<PageKind>(["module", "module-type", "parameter", "class", "class-type"]);

/** Whether a page shows declarations, and not a text or a listing. */
export function isApiPage({ kind }: Outline): boolean {
  return API_KINDS.has(kind);
}

/** The pages from the outermost module down to `outline`. */
export function enclosingApiPages(outline: Outline | undefined): Outline[] {
  return outline && isApiPage(outline) ? [...enclosingApiPages(outline.parent), outline] : [];
}

/** `Lwt.Infix` */
export function dottedName(outline: Outline): string {
  return enclosingApiPages(outline)
    .map(({ name }) => name)
    .join(".");
}

/** A page's declarations in order, with those that its includes bring. */
export function declarationsIn(blocks: readonly Block[]): Declaration[] {
  return blocks.flatMap((block) => {
    if (block.kind === "include") return declarationsIn(block.blocks);
    return block.kind === "prose" ? [] : [block];
  });
}

/** Constructors and fields, each followed by the fields of its inline record. */
export function membersOf({ members }: Declaration | Member): Member[] {
  return members.flatMap((member) => [member, ...membersOf(member)]);
}

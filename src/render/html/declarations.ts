// A declaration keeps the class names that odoc's style sheets hang on: `spec`, `spec-doc`, `def` and `def-doc`.
// What odoc has no counterpart for is marked `data-extra`.
import { counted } from "../../diagnostics/report.js";
import { flatText } from "../../document/layout.js";
import type { Alert, Block, Declaration, Include, Member, Prose } from "../../document/page.js";
import { declarationsIn } from "../outlines.js";
import type { DeclarationParts, PageContext } from "./context.js";
import { attribute, escapeHtml } from "./escape.js";
import { noticeHtml, proseHtml } from "./prose.js";
import { SIGNATURE_WIDTH, signatureHtml } from "./signature.js";

const PARTIAL_BADGE =
  '<span class="badge partial" title="The source does not give all of this, and mlidoc does not guess.">partly known</span>';

export function blocksHtml(blocks: readonly Block[], context: PageContext): string {
  let html = "";
  for (const block of blocks) {
    if (block.kind === "prose") html += proseHtml([block.prose], context);
    else html += block.kind === "include" ? includeHtml(block, context) : declarationHtml(block, context);
  }
  return html;
}

/** The alerts of a page or a declaration. A `@deprecated` tag among `docs` speaks in place of the attribute. */
export function alertsHtml(alerts: readonly Alert[], docs: readonly Prose[], attributes = ""): string {
  let html = "";
  for (const { name, message } of alerts) {
    const text = escapeHtml(message ?? "");
    if (name !== "deprecated") html += noticeHtml("alert", `<code>${escapeHtml(name)}</code> ${text}`, attributes);
    else if (!hasDeprecatedTag(docs)) html += noticeHtml("deprecated", text, attributes);
  }
  return html;
}

function hasDeprecatedTag(docs: readonly Prose[]): boolean {
  for (const { nodes } of docs) {
    for (const node of nodes) if (node.type === "tag" && node.name === "deprecated") return true;
  }
  return false;
}

function declarationHtml(declaration: Declaration, context: PageContext): string {
  const { typesetters, written } = context.services;
  const { twin, place } = declaration;
  let parts = twin === undefined ? undefined : written[twin];
  if (!parts) {
    parts = partsOf(declaration, context);
    // Only what is typeset in full is worth keeping.
    if (twin !== undefined && !typesetters.isMissingSome) written[twin] = parts;
  }
  const source = context.sourceLink(place);
  return source ? parts.opening + asideHtml(parts.badges + source) + parts.rest : parts.whole;
}

function partsOf(declaration: Declaration, context: PageContext): DeclarationParts {
  const { kind, anchor, partial, continues } = declaration;
  const attributes = `class="spec ${kind}"${attribute("id", anchor)}${partial ? " data-partial" : ""}`;
  const opening = `<div class="item${continues ? " continues" : ""}"><div ${attributes}>`;
  const badges = badgesHtml(declaration);
  const definition = definitionHtml(declaration, context, SIGNATURE_WIDTH);
  const comment = unlessEmpty("spec-doc", commentHtml(declaration, context));
  const head = opening + asideHtml(badges);
  // Joined, it is one flat string; concatenated, a tree of all its pieces that each twin would walk again.
  const whole = [head, definition, "</div>", comment, "</div>\n"].join("");
  return { opening: whole.slice(0, opening.length), badges, rest: whole.slice(head.length), whole };
}

export function asideHtml(html: string): string {
  return html && `<span class="aside" data-extra>${html}</span>`;
}

function unlessEmpty(className: string, html: string): string {
  return html && `<div class="${className}">${html}</div>`;
}

function badgesHtml({ partial, derivedBy, docs }: Declaration): string {
  let html = partial ? PARTIAL_BADGE : "";
  if (derivedBy) html += `<span class="badge">derived by ${escapeHtml(derivedBy)}</span>`;
  // An attribute's notice opens the comment, but a tag's may come at the end of a long one.
  if (hasDeprecatedTag(docs)) html += '<span class="badge deprecated">deprecated</span>';
  return html;
}

function definitionHtml(definition: Declaration | Member, context: PageContext, width: number): string {
  const { signature, anchor, members, closing } = definition;
  let html = signatureHtml(signature, context, anchor, width);
  for (const member of members) html += memberHtml(member, context, width - 2);
  return closing ? html + signatureHtml(closing, context, undefined, width) : html;
}

function memberHtml(member: Member, context: PageContext, width: number): string {
  const comment = docsHtml(member.docs, context) + alertsHtml(member.alerts, member.docs);
  const body = definitionHtml(member, context, width) + unlessEmpty("def-doc", comment);
  return `<div class="def"${attribute("id", member.anchor)}>${body}</div>`;
}

function commentHtml({ kind, docs, alerts, annotations, expansion }: Declaration, context: PageContext): string {
  let rows = "";
  for (const { subject, docs } of annotations) {
    rows += `<dt>${signatureHtml(subject, context)}</dt><dd>${docsHtml(docs, context)}</dd>`;
  }
  // Under a module or a class, odoc shows a synopsis and no notice.
  const notices = alertsHtml(alerts, docs, expansion || kind === "module" ? " data-extra" : "");
  return notices + (rows ? aroundArguments(docs, rows, context) : docsHtml(docs, context));
}

/** The comments on arguments stand between a comment's text and its tags. */
function aroundArguments(docs: readonly Prose[], rows: string, context: PageContext): string {
  const part = (isTag: boolean): Prose[] =>
    docs.map(({ nodes, bindings }) => ({ nodes: nodes.filter(({ type }) => (type === "tag") === isTag), bindings }));
  const list = `<dl class="tags arguments" data-extra>${rows}</dl>`;
  return docsHtml(part(false), context) + list + docsHtml(part(true), context);
}

function docsHtml(docs: readonly Prose[], context: PageContext): string {
  return docs.length === 0 ? "" : context.nested(() => proseHtml(docs, context));
}

function includeHtml(include: Include, context: PageContext): string {
  const { signature, docs, display, blocks } = include;
  if (display === "inline" && blocks.length > 0) return docsHtml(docs, context) + blocksHtml(blocks, context);
  const comment = unlessEmpty("spec-doc", docsHtml(docs, context));
  const head = `<div class="spec include">${signatureHtml(signature, context)}</div>`;
  return `<div class="included">${head}${comment}${blocks.length > 0 ? foldHtml(include, context) : ""}</div>\n`;
}

function foldHtml({ signature, display, blocks }: Include, context: PageContext): string {
  const count = counted(declarationsIn(blocks).length, "item");
  const origin = flatText(signature).replace(/^\S+ (module type of )?| with .*|;$/gs, "");
  const summary = `<summary data-extra>${count} from <code>${escapeHtml(origin)}</code></summary>`;
  return `<details${display === "open" ? " open" : ""}>${summary}${blocksHtml(blocks, context)}</details>`;
}

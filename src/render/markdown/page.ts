import type { PhrasingContent } from "mdast";
import { flatText } from "../../document/layout.js";
import type { Block, Declaration, Member, Outline, Page, Prose } from "../../document/page.js";
import { alertNotices, type Notice, noticesOf } from "../notices.js";
import { membersOf, titleWithKind } from "../outlines.js";
import { fittedText, wholeSignature } from "../signatures.js";
import { splitAtTags } from "../tags.js";
import {
  anchors,
  bulletList,
  code,
  ledBy,
  linked,
  type MarkdownBlock,
  type MarkdownContext,
  MarkdownProse,
  paragraph,
  strong,
  text,
} from "./prose.js";
import type { TwinTexts } from "./stringify.js";

const WIDTH = 80;

export class MarkdownPage {
  constructor(
    private readonly context: MarkdownContext,
    private readonly language: string,
    private readonly twins: TwinTexts,
  ) {}

  page({ outline, heading, signature, alerts, intro, blocks }: Page): MarkdownBlock[] {
    const trail = outline.parent ? [paragraph(this.trail(outline.parent))] : [];
    return [
      { type: "heading", depth: 1, children: [...anchors([heading?.anchor]), text(titleWithKind(outline))] },
      ...trail,
      ...(signature ? [this.fenced(fittedText(signature, WIDTH))] : []),
      ...alertNotices(alerts).map(noticeParagraph),
      ...this.comments(intro),
      ...blocks.flatMap((block) => this.block(block)),
    ];
  }

  linkTo({ path, name }: Outline): PhrasingContent[] {
    return linked(this.context.href({ page: path, anchor: undefined }), [text(name)]);
  }

  private trail(outline: Outline): PhrasingContent[] {
    return [
      ...(outline.parent ? [...this.trail(outline.parent), text(" › ")] : [text("In ")]),
      ...this.linkTo(outline),
    ];
  }

  private block(block: Block): MarkdownBlock[] {
    if (block.kind === "prose") return this.comments([block.prose]);
    if (block.kind !== "include") {
      return block.twin === undefined
        ? this.declaration(block)
        : this.twins.blocksOf(block.twin, () => this.declaration(block));
    }
    return [
      ...(block.display === "inline" ? [] : [this.fenced(fittedText(block.signature, WIDTH))]),
      ...this.comments(block.docs),
      ...block.blocks.flatMap((inner) => this.block(inner)),
    ];
  }

  private declaration(declaration: Declaration): MarkdownBlock[] {
    const { anchor, name, docs, annotations, expansion } = declaration;
    const members = membersOf(declaration);
    const targets = anchors([anchor, ...members.map((member) => member.anchor)]);
    const url = expansion && this.context.href(expansion);
    const parts = [
      ...members.map((member) => ({ subject: member.name, blocks: this.memberComment(member) })),
      ...annotations.map(({ subject, docs }) => ({ subject: flatText(subject), blocks: this.comments(docs) })),
    ].filter(({ blocks }) => blocks.length > 0);
    const comment = parts.length > 0 ? splitAtTags(docs) : { text: docs, tags: [] };
    return [
      ...(targets.length > 0 ? [paragraph(targets)] : []),
      this.fenced(wholeSignature(declaration, WIDTH)),
      ...this.comments(comment.text),
      ...bulletList(parts.map(({ subject, blocks }) => ledBy([code(subject)], blocks, ": "))),
      ...this.comments(comment.tags),
      ...noticesOf(declaration).map(noticeParagraph),
      ...(url ? [paragraph([text("See "), ...linked(url, [code(name)]), text(".")])] : []),
    ];
  }

  private memberComment({ docs, alerts }: Member): MarkdownBlock[] {
    return [...this.comments(docs), ...alertNotices(alerts).map(noticeParagraph)];
  }

  private comments(docs: readonly Prose[]): MarkdownBlock[] {
    return docs.flatMap(({ nodes, bindings }) => new MarkdownProse(bindings, this.context).blocks(nodes));
  }

  private fenced(value: string): MarkdownBlock {
    return { type: "code", lang: this.language, value };
  }
}

function noticeParagraph(notice: Notice): MarkdownBlock {
  return paragraph([strong(notice.label), text(notice.text && ` ${notice.text}`)]);
}

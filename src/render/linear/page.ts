import { NO_BINDINGS } from "../../document/bindings.js";
import { fit } from "../../document/fit.js";
import type { Layout, Piece } from "../../document/layout.js";
import type { Block, Declaration, Include, Member, Page, Prose } from "../../document/page.js";
import type { Link } from "../../model/address.js";
import { alertNotices, type Notice, noticesOf } from "../notices.js";
import { splitAtTags } from "../tags.js";
import { type Flow, type Repeated, type Run, run } from "./flow.js";
import { ProseFlows } from "./prose.js";

const COMMENT_INDENT = 4;
const MEMBER_INDENT = 2;

/** Turns the parts of a page into flows whose signatures fit `width`. */
export class PageFlows {
  constructor(
    private readonly width: number,
    private readonly onLink: (link: Link) => void = () => {},
    /** What was made of twins, by their number. Pages of one width may share it. */
    private readonly twins: Repeated[] = [],
  ) {}

  /** All of a page but its title and its own signature. */
  body(page: Page): Flow[] {
    const flows: Flow[] = [];
    addNotices(alertNotices(page.alerts), flows);
    const majorDepth = page.contents.reduce((least, { depth }) => Math.min(least, depth), Number.POSITIVE_INFINITY);
    for (const prose of page.intro) this.sections(prose, majorDepth, flows);
    this.blocks(page.blocks, majorDepth, flows);
    return flows;
  }

  signature(layout: Layout, indent = 0, tight = false): Flow {
    return { kind: "lines", runs: fit(layout, this.width - indent).map(runOf), tight };
  }

  declaration(declaration: Declaration, flows: Flow[] = []): Flow[] {
    flows.push(this.signature(declaration.signature));
    this.members(declaration, 0, flows);
    const comment = declaration.annotations.length > 0 ? this.annotated(declaration) : this.comment(declaration.docs);
    addNotices(noticesOf(declaration), comment);
    if (comment.length > 0) flows.push(indented(comment, COMMENT_INDENT, declaration.members.length === 0));
    return flows;
  }

  private annotated({ docs, annotations }: Declaration): Flow[] {
    const { text, tags } = splitAtTags(docs);
    const inner = annotations.flatMap((each) => [
      this.signature(each.subject, COMMENT_INDENT),
      indented(this.comment(each.docs)),
    ]);
    return [...this.comment(text), ...inner, ...this.comment(tags)];
  }

  private twin(declaration: Declaration, number: number): Repeated {
    const known = this.twins[number];
    // Its links lead the same way from this page, which is to other pages.
    if (known) this.comment(declaration.docs.filter(({ bindings }) => bindings !== NO_BINDINGS));
    this.twins[number] = known ?? { kind: "repeated", flows: this.declaration(declaration) };
    return this.twins[number];
  }

  private blocks(blocks: readonly Block[], majorDepth: number, flows: Flow[]): void {
    for (const block of blocks) {
      if (block.kind === "prose") this.sections(block.prose, majorDepth, flows);
      else if (block.kind === "include") {
        this.includeLine(block, flows);
        this.blocks(block.blocks, majorDepth, flows);
      } else if (block.twin === undefined) this.declaration(block, flows);
      else flows.push(this.twin(block, block.twin));
    }
  }

  private includeLine({ display, signature, docs }: Include, flows: Flow[]): void {
    if (display === "inline") this.comment(docs, flows);
    else flows.push(this.signature(signature), indented(this.comment(docs)));
  }

  /** Prose between declarations, where a heading starts a section. */
  private sections({ nodes, bindings }: Prose, majorDepth: number, flows: Flow[]): void {
    const prose = new ProseFlows(bindings, this.onLink);
    let start = 0;
    nodes.forEach((node, index) => {
      if (node.type !== "heading") return;
      prose.blocks(nodes.slice(start, index), flows);
      flows.push({ kind: "heading", major: node.depth <= majorDepth, runs: prose.phrase(node.children) });
      start = index + 1;
    });
    prose.blocks(nodes.slice(start), flows);
  }

  private members({ members, closing }: Declaration | Member, indent: number, flows: Flow[] = []): Flow[] {
    if (members.length > 0) {
      const inner: Flow[] = [];
      for (const member of members) this.member(member, indent + MEMBER_INDENT, inner);
      flows.push(indented(inner, MEMBER_INDENT));
    }
    if (closing) flows.push(this.signature(closing, indent, true));
    return flows;
  }

  private member(member: Member, indent: number, flows: Flow[]): void {
    flows.push(this.signature(member.signature, indent, true));
    // An inline record closes under its constructor's name, not under the bar.
    const fields = this.members(member, indent + MEMBER_INDENT);
    if (fields.length > 0) flows.push(indented(fields, MEMBER_INDENT));
    const comment = this.comment(member.docs);
    addNotices(alertNotices(member.alerts), comment);
    if (comment.length > 0) flows.push(indented(comment));
  }

  private comment(docs: readonly Prose[], flows: Flow[] = []): Flow[] {
    for (const { nodes, bindings } of docs) new ProseFlows(bindings, this.onLink).blocks(nodes, flows);
    return flows;
  }
}

function indented(flows: Flow[], by = COMMENT_INDENT, tight = true): Flow {
  return { kind: "indented", by, flows, tight };
}

function runOf(piece: Piece): Run {
  return typeof piece === "string" ? { text: piece, style: "plain" } : { text: piece.text, style: piece.role };
}

function addNotices(notices: readonly Notice[], flows: Flow[]): void {
  let tight = false;
  for (const { label, text, isWarning } of notices) {
    flows.push({ kind: "paragraph", runs: [run(label, isWarning ? "warning" : "strong"), run(` ${text}`)], tight });
    tight = true;
  }
}

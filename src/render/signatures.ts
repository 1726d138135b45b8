import { fit } from "../document/fit.js";
import type { Layout } from "../document/layout.js";
import type { Declaration, Member } from "../document/page.js";

const MEMBER_INDENT = "  ";

export function fittedText(layout: Layout, width: number): string {
  return fit(layout, width)
    .map((piece) => (typeof piece === "string" ? piece : piece.text))
    .join("");
}

/** A declaration as code, with each constructor and field on a line of its own. */
export function wholeSignature(declaration: Declaration, width: number): string {
  return [fittedText(declaration.signature, width), ...memberLines(declaration, "", width)].join("\n");
}

function memberLines({ members, closing }: Declaration | Member, indent: string, width: number): string[] {
  const line = (layout: Layout, lead: string): string => fittedText(layout, width - lead.length).replace(/^/gm, lead);
  const inner = indent + MEMBER_INDENT;
  const lines = members.flatMap((member) => [
    line(member.signature, inner),
    ...memberLines(member, inner + MEMBER_INDENT, width),
  ]);
  return closing ? [...lines, line(closing, indent)] : lines;
}

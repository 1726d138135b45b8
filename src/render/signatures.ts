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
export function wholeSignature({ signature, members, closing }: Declaration | Member, width: number): string {
  const inner = members.map((member) =>
    wholeSignature(member, width - MEMBER_INDENT.length).replace(/^/gm, MEMBER_INDENT),
  );
  return [fittedText(signature, width), ...inner, ...(closing ? [fittedText(closing, width)] : [])].join("\n");
}

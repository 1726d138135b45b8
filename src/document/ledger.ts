import type { Node } from "mdast";
import type { Finding } from "../diagnostics/finding.js";
import { Originals } from "./twins.js";

/** What all the pages of a site find out together. */
export class Ledger {
  readonly findings = new Map<Node, Finding>();
  readonly usedAssets = new Set<string>();
  readonly originals = new Originals();
}

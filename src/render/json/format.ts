// The shape of api.json, which docs/api.schema.json states for its readers. It is written out here, and not derived
// from the document's types, so that those can change while the format stays. Add to it; never change or remove.

export const FORMAT = "mlidoc-api";
export const FORMAT_VERSION = 1;

export type JsonLink = { page: string; anchor?: string } | { url: string };

export interface JsonPage {
  kind: string;
  path: string;
  name: string;
  title: string;
  anchor?: string;
  library?: string;
  parent?: string;
  signature?: JsonSignature;
  synopsis?: string;
  alerts: JsonAlert[];
  doc: JsonNode[];
  items: JsonItem[];
  source?: JsonSource;
}

export type JsonItem =
  | { kind: "text"; doc: JsonNode[] }
  | { kind: "include"; signature: JsonSignature; display: string; doc: JsonNode[]; items: JsonItem[] }
  | JsonDeclaration;

export interface JsonMember {
  kind: string;
  name: string;
  anchor?: string;
  signature: JsonSignature;
  members: JsonMember[];
  alerts: JsonAlert[];
  doc: JsonNode[];
}

export interface JsonDeclaration extends JsonMember {
  synopsis?: string;
  annotations: { subject: string; doc: JsonNode[] }[];
  continues: boolean;
  partial: boolean;
  copied: boolean;
  derivedBy?: string;
  expansion?: JsonLink;
  source?: JsonSource;
}

export interface JsonSignature {
  text: string;
  tokens: JsonToken[];
}

export interface JsonToken {
  text: string;
  role?: string;
  link?: JsonLink;
}

export interface JsonAlert {
  name: string;
  message?: string;
}

export interface JsonSource {
  file: string;
  line: number;
}

/** A piece of a comment. Its `type` says which of the other fields it has. */
export interface JsonNode {
  type: string;
  value?: string;
  children?: JsonNode[];
  link?: JsonLink;
  /** heading */
  depth?: number;
  anchor?: string;
  /** list, listItem */
  ordered?: boolean;
  start?: number;
  checked?: boolean;
  /** code */
  language?: string;
  metadata?: string;
  /** table, tableCell */
  align?: (string | null)[];
  header?: boolean;
  /** reference */
  target?: string;
  /** tag */
  name?: string;
  argument?: string;
  /** raw */
  format?: string;
  /** footnote, footnoteReference */
  label?: string;
}

import type { Place } from "../../diagnostics/finding.js";
import { fit } from "../../document/fit.js";
import type { Layout } from "../../document/layout.js";
import { flatText } from "../../document/layout.js";
import type { Alert, Block, Declaration, Member, Page, Site } from "../../document/page.js";
import { originalPlace } from "../../rewrite/preprocessed.js";
import { phraseText } from "../linear/prose.js";
import type { OutputFile, Renderer, SiteFile } from "../renderer.js";
import {
  FORMAT,
  FORMAT_VERSION,
  type JsonAlert,
  type JsonDeclaration,
  type JsonItem,
  type JsonMember,
  type JsonPage,
  type JsonSignature,
  type JsonSource,
  type JsonToken,
} from "./format.js";
import { jsonDoc, jsonLink } from "./prose.js";

export interface JsonOptions {
  /** The project's folder. Places are given from there, and not at all for files outside it. */
  root: string;
  /** Leaves raw markup out. */
  safe?: boolean;
}

/** Writes `api.json`, a page to a line, so that two versions of it compare well. */
export function createJsonRenderer(site: Site, options: JsonOptions): Renderer {
  const writer = new JsonWriter(withSlashes(options.root).replace(/\/?$/, "/"), options.safe ?? false);
  // As bytes, which lie outside the heap: a large project's text would be longer than a string may be.
  const encoder = new TextEncoder();
  const parts = [
    encoder.encode(
      `{"format":"${FORMAT}","version":${FORMAT_VERSION},"title":${JSON.stringify(site.title)},"pages":[\n`,
    ),
  ];
  return {
    page(page: Page): OutputFile[] {
      parts.push(encoder.encode((parts.length > 1 ? ",\n" : "") + JSON.stringify(writer.page(page))));
      return [];
    },
    finish(): SiteFile[] {
      return [{ path: "api.json", content: joined([...parts.splice(0), encoder.encode("\n]}\n")]) }];
    },
  };
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

class JsonWriter {
  constructor(
    private readonly root: string,
    private readonly safe: boolean,
  ) {}

  page({ outline, heading, signature, synopsis, alerts, intro, blocks, place }: Page): JsonPage {
    return {
      kind: outline.kind,
      path: outline.path,
      name: outline.name,
      title: outline.title,
      anchor: heading?.anchor,
      library: outline.library || undefined,
      parent: outline.parent?.path,
      signature: signature === undefined ? undefined : jsonSignature(signature),
      synopsis: synopsis && phraseText(synopsis),
      alerts: jsonAlerts(alerts),
      doc: jsonDoc(intro, this.safe),
      items: blocks.map((block) => this.item(block)),
      source: this.source(place),
    };
  }

  private item(block: Block): JsonItem {
    if (block.kind === "prose") return { kind: "text", doc: jsonDoc([block.prose], this.safe) };
    if (block.kind !== "include") return this.declaration(block);
    return {
      kind: "include",
      signature: jsonSignature(block.signature),
      display: block.display,
      doc: jsonDoc(block.docs, this.safe),
      items: block.blocks.map((inner) => this.item(inner)),
    };
  }

  private declaration(declaration: Declaration): JsonDeclaration {
    const { synopsis, annotations, continues, partial, copied, derivedBy, expansion, place } = declaration;
    return {
      ...this.member(declaration),
      synopsis: synopsis && phraseText(synopsis),
      annotations: annotations.map(({ subject, docs }) => ({
        subject: flatText(subject),
        doc: jsonDoc(docs, this.safe),
      })),
      continues,
      partial,
      copied,
      derivedBy,
      expansion: jsonLink(expansion),
      source: this.source(place),
    };
  }

  private member(member: Declaration | Member): JsonMember {
    return {
      kind: member.kind,
      name: member.name,
      anchor: member.anchor,
      signature: jsonSignature(wholeLayout(member)),
      members: member.members.map((inner) => this.member(inner)),
      alerts: jsonAlerts(member.alerts),
      doc: jsonDoc(member.docs, this.safe),
    };
  }

  private source(place: Place | undefined): JsonSource | undefined {
    if (!place) return undefined;
    const { source, start } = originalPlace(place);
    const path = withSlashes(source.path);
    return path.startsWith(this.root) ? { file: path.slice(this.root.length), line: source.lineAt(start) } : undefined;
  }
}

function wholeLayout({ signature, members, closing }: Declaration | Member): Layout {
  return [signature, members.map((member) => [" ", wholeLayout(member)]), closing === undefined ? [] : [" ", closing]];
}

function jsonSignature(layout: Layout): JsonSignature {
  const tokens = fit(layout, Number.POSITIVE_INFINITY).map(
    (piece): JsonToken =>
      typeof piece === "string" ? { text: piece } : { text: piece.text, role: piece.role, link: jsonLink(piece.link) },
  );
  return { text: flatText(layout), tokens };
}

function jsonAlerts(alerts: readonly Alert[]): JsonAlert[] {
  return alerts.map(({ name, message }) => ({ name, message }));
}

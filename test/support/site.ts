import { expect } from "vitest";
import type { DocumentationOptions } from "../../src/build/documentation.js";
import { documentationOf, openWorkspace, type WorkspaceOptions } from "../../src/build/workspace.js";
import type { Layout } from "../../src/document/layout.js";
import { flatText } from "../../src/document/layout.js";
import type { Declaration, Page, Prose } from "../../src/document/page.js";
import { plainText, visit } from "../../src/markup/walk.js";
import type { Link } from "../../src/model/address.js";
import { declarationsIn } from "../../src/render/outlines.js";
import { folderWith, NO_OCAML } from "./command.js";

/** The documentation of a folder that holds `files`, with short ways to ask about it. `Lib/Sub#val-f` is an address. */
export async function siteOf(files: Record<string, string>, options: WorkspaceOptions & DocumentationOptions = {}) {
  const workspace = await openWorkspace([folderWith(files)], { env: { OCAMLLIB: NO_OCAML }, ...options });
  const documentation = await documentationOf(workspace, { syntax: options.syntax, source: options.source });
  const { site } = documentation;
  const pages = new Map(site.outlines.map((outline) => [short(outline.path), site.page(outline)]));

  function page(address: string): Page {
    expect([...pages.keys()]).toContain(address);
    return pages.get(address) as Page;
  }

  function declaration(address: string): Declaration {
    const [path, anchor] = address.split("#");
    const all = declarationsIn(page(path).blocks);
    expect(all.map((each) => each.anchor)).toContain(anchor);
    return all.find((each) => each.anchor === anchor) as Declaration;
  }

  const proseOf = (address: string): Prose[] =>
    address.includes("#")
      ? declaration(address).docs
      : [
          ...page(address).intro,
          ...page(address).blocks.flatMap((block) => (block.kind === "prose" ? block.prose : [])),
        ];

  return {
    site,
    documentation,
    page,
    declaration,
    pages: [...pages.keys()],
    anchors: (address: string) => declarationsIn(page(address).blocks).flatMap(({ anchor }) => anchor ?? []),
    signature(address: string) {
      const { signature, members, closing } = declaration(address);
      return [signature, ...members.map((member) => member.signature), closing ?? []].map(flatText).join(" ").trim();
    },
    text: (address: string) =>
      proseOf(address)
        .map(({ nodes }) => plainText(nodes))
        .join(" "),
    signatureLinks: (address: string) => linksIn(declaration(address).signature),
    proseLinks: (address: string) =>
      proseOf(address).flatMap(({ nodes, bindings }) => {
        const links: (string | undefined)[] = [];
        visit(
          nodes,
          (node) => void (["reference", "link", "image"].includes(node.type) && links.push(spelt(bindings.link(node)))),
        );
        return links;
      }),
    findings: documentation.findings(),
  };
}

export const fromInterface = (text: string) => siteOf({ "a.mli": text });

function linksIn(layout: Layout): (string | undefined)[] {
  if (typeof layout === "string") return [];
  if (!("kind" in layout)) return layout.flatMap(linksIn);
  if (layout.kind === "box") return linksIn(layout.children);
  return layout.kind === "token" && layout.role === "path" && layout.link ? [spelt(layout.link)] : [];
}

function spelt(link: Link | undefined) {
  return link && ("url" in link ? link.url : short(link.page) + (link.anchor ? `#${link.anchor}` : ""));
}

function short(path: string) {
  return path.replace(/\/index\.html$/, "");
}

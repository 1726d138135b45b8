import { posix } from "node:path";
import { createRenderer, FORMATS } from "../../src/build/formats.js";
import { documentationOf, openWorkspace, type WorkspaceOptions } from "../../src/build/workspace.js";
import { folderWith, NO_OCAML } from "../support/command.js";
import { filesOf } from "../support/render.js";

/** Every file of every format, and the findings, for a folder that holds `files`. */
export async function built(files: Record<string, string | Uint8Array>, options: WorkspaceOptions = {}) {
  const env = { OCAMLLIB: NO_OCAML, SOURCE_DATE_EPOCH: "1" };
  const workspace = await openWorkspace([folderWith(files)], { env, ...options });
  const documentation = await documentationOf(workspace, { source: true });
  const { site } = documentation;
  const output: Record<string, string> = {};
  for (const format of FORMATS)
    Object.assign(output, await filesOf(site, await createRenderer(format, site, workspace, { source: true })));
  return { output, assets: site.assets.map(({ path }) => path), findings: documentation.findings() };
}

/** The dead links and the repeated ids of the HTML pages. */
export function faultsIn(output: Record<string, string>): string[] {
  const pages = Object.keys(output).filter((path) => path.endsWith(".html"));
  const valuesOf = (page: string, names: string): string[] =>
    Array.from(output[page]?.matchAll(new RegExp(`<[^<>]* (?:${names})="([^"]*)"`, "g")) ?? [], ([, value = ""]) =>
      value.replace(/&(\w+|#\d+);/g, (entity) => ENTITIES[entity] ?? entity),
    );
  const ids = new Map(pages.map((page) => [page, valuesOf(page, "id")]));
  const isDead = (page: string, url: string): boolean => {
    const [file = "", anchor] = url.split("#").map(decodeURIComponent);
    const path = file ? posix.join(page, "..", file) : page;
    return !(path in output) || (!!anchor && !ids.get(path)?.includes(anchor));
  };
  return [...ids].flatMap(([page, own]) => [
    ...own.filter((id, index) => own.indexOf(id) < index).map((id) => `${page} repeats ${id}`),
    ...valuesOf(page, "href|src")
      .filter((url) => !/^\w+:/.test(url) && isDead(page, url))
      .map((url) => `${page} leads to ${url}`),
  ]);
}

const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'" };

// A loose file that is linted alone, as an editor or a git hook does, still lies among the files that it refers to.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Finding } from "../../diagnostics/finding.js";
import { isPageFile } from "../../project/pages.js";
import { isSourceFile } from "../../project/units.js";
import { documentationOf, openWorkspace, type Workspace } from "../workspace.js";
import { siteFindings } from "./site.js";

/** `findings`, less the misses in the files named `alone` that their folders explain. */
export async function amongNeighbours(findings: Finding[], alone: string[], workspace: Workspace): Promise<Finding[]> {
  const { options, files } = workspace;
  const named = new Set(alone);
  const isMiss = ({ rule, place }: Finding): boolean => rule === "unresolved-reference" && named.has(place.source.path);
  const kept = findings.filter(
    (finding) => !(named.has(finding.place.source.path) && linksToOtherFile(finding, named)),
  );
  // Sources see the modules beside them already.
  const isNeighbour = (file: string): boolean => isPageFile(file) || (isSourceFile(file) && alone.some(isPageFile));
  const folders = new Set(kept.filter(isMiss).map(({ place }) => dirname(place.source.path)));
  const neighbours = [...folders].flatMap(filesIn).filter((file) => !named.has(file) && isNeighbour(file));
  if (neighbours.length === 0) return kept;
  const wider = await documentationOf(await openWorkspace([...alone, ...neighbours], options, { files }));
  const misses = siteFindings(wider, ({ path }) => named.has(path), files.rewriting.hasPlugins).filter(isMiss);
  return [...kept.filter((finding) => !isMiss(finding)), ...misses];
}

function linksToOtherFile({ rule, place: { source, start, end } }: Finding, named: ReadonlySet<string>): boolean {
  const [path] = rule === "broken-link" ? source.text.slice(start, end).split("#") : [];
  const target = path && join(dirname(source.path), path.replaceAll("%20", " "));
  return !!target && !named.has(target) && existsSync(target);
}

function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map(({ name }) => join(folder, name));
}

import { resolve } from "node:path";
import { isWithin, segmentsFrom, statOf } from "../project/paths.js";
import type { Workspace } from "./workspace.js";

/** Where the project's forge shows one of its files or folders: the source link's pattern, less its line. */
export function forgeUrlOf(
  { project, settings }: Workspace,
  file: string,
  packageName: string | undefined,
): string | undefined {
  const named = project.packages.filter(({ name }) => packageName === undefined || name === packageName);
  const pattern = settings.sourceUrl ?? named.find(({ sourceUrl }) => sourceUrl)?.sourceUrl;
  const path = resolve(file);
  if (!pattern || !isWithin(project.root, path) || !statOf(path)) return undefined;
  const relative = segmentsFrom(project.root, path).map(encodeURIComponent).join("/");
  return pattern.replace(/[#?][^#?]*\{line\}.*/, "").replace("{path}", () => relative);
}

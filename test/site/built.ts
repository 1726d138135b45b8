import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../support/command.js";

/** `npm run site`, into `folder`. */
export function buildOwnSite(folder: string) {
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, "scripts/site.js"), folder], { encoding: "utf8" });
  return { status, stderr };
}

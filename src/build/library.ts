import type { Finding } from "../diagnostics/finding.js";
import { inOriginal } from "../rewrite/preprocessed.js";
import type { Format } from "./formats.js";

/** Each option means what the flag of that name does. `mlidoc.toml` gives the rest. */
export interface BuildOptions {
  paths?: string[];
  output?: string;
  formats?: Format[];
  plugins?: string[];
  cookies?: Record<string, string>;
  safe?: boolean;
}

export interface BuildResult {
  pages: number;
  /** Of every rule, whatever its level. */
  findings: Finding[];
}

/** `mlidoc build` as a function, which prints nothing. The rest of the library needs no Node, so this loads lazily. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { paths = [], output = "_site", formats = ["html"], plugins = [], cookies = {}, safe = false } = options;
  const [{ openWorkspace }, { buildSite }] = await Promise.all([import("./workspace.js"), import("./build.js")]);
  const settings = { plugins, cookies: new Map(Object.entries(cookies)), safe };
  const workspace = await openWorkspace(paths, settings, { buildsOnce: true });
  const { pages, findings } = await buildSite(workspace, { output, formats });
  return { pages, findings: findings.map(inOriginal) };
}

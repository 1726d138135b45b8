// What `serve` and `build --watch` share: the loop, and what it tells the author.
import { once } from "node:events";
import picocolors from "picocolors";
import type { BuildOptions, BuildResult } from "../build/build.js";
import type { SiteServer } from "../build/live/server.js";
import { type WatchListener, watchAndBuild } from "../build/live/watch.js";
import type { Workspace } from "../build/workspace.js";
import { printable } from "../diagnostics/printable.js";
import { counted, type Report } from "../diagnostics/report.js";
import { textReporter } from "../diagnostics/reporters/text.js";
import { reasonOf } from "../project/read.js";
import type { ExitStatus } from "./command.js";
import { reportsOf, styleFor } from "./findings.js";
import type { Flags } from "./flags.js";
import { progressLine } from "./progress.js";
import { workspaceOptions } from "./project-flags.js";
import { stderr, stdout } from "./streams.js";

/** Builds until the user interrupts it. `served` is where the site is also shown. */
export async function watchUntilStopped(
  paths: string[],
  options: BuildOptions,
  flags: Flags,
  served?: { server: SiteServer; url: string },
): Promise<ExitStatus> {
  const progress = progressLine(stderr);
  const reporter = new WatchReporter(flags, served?.server);
  const listener: WatchListener = {
    drafted: async (draft) => served?.server.drafted(draft),
    failed: (error) => reporter.fault(error),
    async built(result, workspace) {
      progress.clear();
      reporter.result(result, workspace, options.output);
      await served?.server.built(result);
    },
  };
  const watching = { ...options, ...workspaceOptions(flags), onProgress: progress.show };
  const watch = await watchAndBuild(paths, watching, listener).finally(progress.clear);
  const interrupted = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  say(`${served ? `Serving at ${served.url} and watching` : "Watching"} for changes. Ctrl-C stops.`);
  await interrupted;
  await watch.close();
  return 0;
}

/** Says nothing of a build that changed nothing, which also keeps a log inside the project from feeding the loop. */
class WatchReporter {
  /** What is on the terminal. Nothing before the first build. */
  private shown: string | undefined;

  constructor(
    private readonly flags: Flags,
    private readonly server: SiteServer | undefined,
  ) {}

  result({ findings, pages, changed }: BuildResult, { settings, files }: Workspace, output: string): void {
    const reports = reportsOf(findings, { settings, flags: this.flags, rules: files.rewriting.rules });
    const style = styleFor(stderr, this.flags);
    const text = textReporter(reports, { ...style, colors: picocolors.createColors(false) });
    const summary = tally(reports);
    this.server?.announce({ summary, text, hasErrors: reports.some(({ severity }) => severity === "error") });
    if (text !== this.shown) stderr.write(textReporter(reports, style));
    if (this.shown === undefined) say(`Wrote ${counted(pages, "page")} to ${output}; ${summary}.`);
    else if (changed.length > 0 || text !== this.shown) say(`Updated ${counted(changed.length, "file")}; ${summary}.`);
    this.shown = text;
  }

  fault(error: unknown): void {
    const text = `mlidoc: ${printable(reasonOf(error))}\n`;
    this.server?.announce({ summary: "The site cannot be built", text, hasErrors: true });
    if (text !== this.shown) stderr.write(text);
    this.shown = text;
  }
}

/** "1 error, 2 warnings" */
function tally(reports: Report[]): string {
  const counts = ["error", "warning", "note"].flatMap((kind) => {
    const { length } = reports.filter(({ severity }) => severity === kind);
    return length > 0 ? counted(length, kind) : [];
  });
  return counts.join(", ") || "no findings";
}

function say(line: string): void {
  stdout.write(`${printable(line)}\n`);
}

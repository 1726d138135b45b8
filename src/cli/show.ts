import { documentationOf, openWorkspace, type Workspace } from "../build/workspace.js";
import { Refusal } from "../diagnostics/finding.js";
import { didYouMean } from "../diagnostics/spelling.js";
import type { Syntax } from "../document/print/printer.js";
import type { Segment } from "../markup/nodes.js";
import { parseTarget } from "../markup/reference.js";
import type { Library } from "../project/project.js";
import { type Answer, type Entry, Lookup, merged } from "../render/terminal/lookup.js";
import { declarationText, pageText, type Terminal } from "../render/terminal/render.js";
import { STDLIB } from "../syntax/names.js";
import { wantsColour } from "./colour.js";
import type { Command } from "./command.js";
import type { Flags } from "./flags.js";
import { projectFlags, renderOptions, SYNTAX_FLAG, workspaceOptions } from "./project-flags.js";
import { stdout } from "./streams.js";

const DEFAULT_WIDTH = 80;
const STANDARD_PREFIX: Segment = { kind: undefined, name: STDLIB };

export const command: Command = {
  usage: "show <name> [...paths]",
  summary: "Print the documentation of a module or a declaration",
  flags: [["--width <columns>", "Fit the text to this width (default: the terminal's)"], SYNTAX_FLAG, ...projectFlags],
  async run([name, ...paths], flags) {
    if (name === undefined) throw new Refusal("`show` needs a name, as in `mlidoc show List.map`.");
    const { segments } = parseTarget(name);
    if (segments.length === 0) throw new Refusal(`\`${name}\` is not a name, such as \`List.map\`.`);
    const terminal = { width: widthOf(flags), colour: wantsColour(stdout) };
    const workspace = await openWorkspace(paths, workspaceOptions(flags));
    const { entries, suggestions } = await lookUp(workspace, segments, renderOptions(flags).syntax);
    if (entries.length === 0) throw new Refusal(`nothing is named \`${name}\`.${didYouMean(suggestions)}`);
    stdout.write(entries.map((entry) => textOf(entry, terminal)).join("\n"));
    return 0;
  },
};

function widthOf(flags: Flags): number {
  const given = flags.text("width");
  if (given === undefined) return stdout.columns || Number(process.env.COLUMNS) || DEFAULT_WIDTH;
  if (!/^[1-9]\d{0,3}$/.test(given)) throw new Refusal(`--width takes a number of columns, not \`${given}\`.`);
  return Number(given);
}

/** The project comes first, then the standard library, which every file opens, then other installed libraries. */
async function lookUp(workspace: Workspace, segments: Segment[], syntax: Syntax | undefined): Promise<Answer> {
  const { project } = workspace;
  const lookupIn = async (libraries: Library[]): Promise<Lookup> => {
    const alone = { ...project, libraries, packages: [], pages: [], assets: [] };
    return new Lookup((await documentationOf({ ...workspace, project: alone }, { syntax })).site);
  };
  const own = await lookupIn(project.libraries);
  const inProject = own.find(segments);
  const answers = [inProject];
  const elsewhere = [
    { path: [STANDARD_PREFIX, ...segments], library: () => project.standardLibrary() },
    { path: segments, library: () => project.libraryProviding(segments[0]?.name ?? "") ?? project.standardLibrary() },
  ];
  for (const { path, library } of elsewhere) {
    const installed = answers.at(-1)?.entries.length ? undefined : library();
    if (installed) answers.push((await lookupIn([installed])).find(path));
  }
  const answer = merged(answers);
  if (answer.entries.length > 0) return answer;
  // A name that begins well in the project was not meant for another library.
  if (inProject.suggestions.length > 0) return inProject;
  return merged([{ entries: [], suggestions: own.suggestionsFor(segments) }, answer]);
}

function textOf(entry: Entry, terminal: Terminal): string {
  return "page" in entry ? pageText(entry.page, terminal) : declarationText(entry.name, entry.declaration, terminal);
}

import { loadProject, type ProjectOptions } from "../project/load.js";
import type { Project } from "../project/project.js";
import { loadSettings, type Settings } from "../project/settings.js";
import type { Source } from "../source/source.js";
import { parseCompactly } from "../syntax/compact.js";
import { parse } from "../syntax/parse.js";
import type { Documentation, DocumentationOptions } from "./documentation.js";
import { Files } from "./files.js";
import { createRewriting } from "./rewriting.js";

/** How to find and read a project. Each option has a flag of the same meaning, and wins over `mlidoc.toml`. */
export interface WorkspaceOptions extends Partial<Omit<ProjectOptions, "settings">> {
  plugins?: string[];
  cookies?: Map<string, string>;
  pp?: string | undefined;
  defines?: string[];
}

/** A project that has been found, and none of whose sources has been read yet. */
export interface Workspace {
  project: Project;
  settings: Settings;
  files: Files;
  options: WorkspaceOptions;
}

interface Reading {
  /** Earlier ones are kept, with their plugins and all that they have parsed. */
  files?: Files | undefined;
  /** Stands in for the disk. */
  read?: (path: string) => Source;
  /** The caller only builds, once, and so has no use for how comments attached. */
  buildsOnce?: boolean;
}

export async function openWorkspace(
  paths: string[],
  options: WorkspaceOptions,
  { files, read, buildsOnce = false }: Reading = {},
): Promise<Workspace> {
  const {
    includes = [],
    opens = [],
    nostdlib = false,
    publicOnly = false,
    allPackages = false,
    safe = false,
  } = options;
  const { env = process.env, plugins = [], cookies = [], pp, defines = [] } = options;
  const settings = loadSettings(paths);
  const project = loadProject(paths, { includes, opens, nostdlib, publicOnly, allPackages, safe, settings, env });
  const rewriting =
    files?.rewriting ??
    (await createRewriting({
      // What the command line names is the user's own choice; what the project names is not.
      plugins: [...(safe ? [] : settings.plugins), ...plugins],
      cookies: new Map([...settings.cookies, ...cookies]),
      pp,
      defines,
    }));
  // A plugin might change a tree in place.
  const parseFile = buildsOnce && !rewriting.hasPlugins ? parseCompactly : parse;
  return { project, settings, options, files: files ?? new Files(rewriting, read, parseFile) };
}

/** Reads the project's interfaces and lays out its site. The model is loaded only by the commands that get here. */
export async function documentationOf(
  workspace: Workspace,
  options: DocumentationOptions = {},
): Promise<Documentation> {
  const { project, files } = workspace;
  const [{ Documentation }] = await Promise.all([import("./documentation.js"), files.prepareFor(pageFilesOf(project))]);
  return new Documentation(workspace, options);
}

export function pageFilesOf(project: Project): string[] {
  return [project, ...project.packages].flatMap((owner) => owner.pages.map(({ file }) => file));
}

/** The sources and pages that were asked for. */
export function inputsOf(project: Project): Set<string> {
  return new Set([...project.sourceFiles, ...pageFilesOf(project)]);
}

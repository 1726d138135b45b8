import { join, relative } from "node:path";
import { loadProject, type ProjectOptions } from "../../src/project/load.js";
import type { Library, PageFile, Project } from "../../src/project/project.js";
import { loadSettings } from "../../src/project/settings.js";
import { folderWith } from "../support/command.js";

export type Files = Record<string, string>;
type Options = Partial<ProjectOptions> & { paths?: string[] };

export const DUNE_PROJECT = { "dune-project": "(lang dune 3.7)" };

/** Empty files of these names. */
export function empty(names: string): Files {
  return Object.fromEntries(names.split(" ").map((name) => [name, ""]));
}

/** Loads a folder. Paths, `-I` folders and the values of `env` are relative to it, and no OCaml is installed. */
export function load(
  folder: string,
  { paths = ["."], includes = [], env = { OCAMLLIB: "none" }, ...options }: Options = {},
) {
  const absolute = paths.map((path) => join(folder, path));
  return loadProject(absolute, {
    opens: [],
    nostdlib: false,
    publicOnly: false,
    allPackages: false,
    settings: loadSettings(absolute),
    includes: includes.map((path) => (path.startsWith("+") ? path : join(folder, path))),
    env: Object.fromEntries(Object.entries(env).map(([name, path]) => [name, join(folder, path ?? "")])),
    ...options,
  });
}

export function projectOf(files: Files, options?: Options) {
  return load(folderWith(files), options);
}

/** `folder/Wrapper: A Sub.B (Private)` */
export function outline({ folder, wrapper, units }: Library) {
  const names = units.map((unit) => {
    const path = [...unit.group, unit.name].join(".");
    return unit.private ? `(${path})` : path;
  });
  return `${folder}/${wrapper ?? ""}: ${names.join(" ")}`;
}

export function outlines(project: Project) {
  return project.libraries.map(outline);
}

export function libraryNamed(project: Project, name: string) {
  const library = project.libraries.find((each) => each.name === name);
  if (!library) throw new Error(`no library ${name}`);
  return library;
}

export function dependencyNames(project: Project, name: string) {
  const { found, absent } = project.dependenciesOf(libraryNamed(project, name));
  return { found: found.map((library) => library.name), absent };
}

/** The file that each unit is documented from. */
export function sourcesOf(project: Project) {
  const units = project.libraries.flatMap((library) => library.units);
  return units.map((unit) => relative(project.root, unit.interface ?? unit.implementation ?? project.root));
}

export function placesOf(files: PageFile[] = []) {
  return files.map(({ segments }) => segments.join("/"));
}

export function findingsOf({ root, findings }: Project) {
  return findings.map(
    ({ rule, place: { source, start } }) => `${relative(root, source.path)}:${source.lineAt(start)} ${rule}`,
  );
}

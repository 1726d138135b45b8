import { resolve } from "node:path";
import { compareText } from "../diagnostics/report.js";
import { lazy } from "../source/memo.js";
import { Contents } from "./contents.js";
import { lookupsFor } from "./dependencies.js";
import type { DuneProject } from "./dune/dune-project.js";
import { Installation } from "./installed/installation.js";
import type { Environment } from "./installed/search-path.js";
import { addListedPages } from "./listed-pages.js";
import { looseLibraries } from "./loose.js";
import { isInertFile, type PageOwner } from "./pages.js";
import { commonFolder } from "./paths.js";
import type { PageFile, Project } from "./project.js";
import type { Settings } from "./settings.js";
import { Survey } from "./survey.js";

export interface ProjectOptions {
  /** `-I`: folders of other modules. `+DIR` is below the standard library's folder. */
  includes: string[];
  opens: string[];
  nostdlib: boolean;
  publicOnly: boolean;
  allPackages: boolean;
  /** Follow no symbolic link out of the project, even to an OCaml file, and keep no asset that can hold a script. */
  safe?: boolean;
  settings: Settings;
  env: Environment;
}

/** The one project that `paths` make together. A path that cannot be read is refused. */
export function loadProject(paths: string[], options: ProjectOptions): Project {
  const absolute = [...new Set((paths.length > 0 ? paths : ["."]).map((path) => resolve(path)))].sort();
  const contents = new Contents(options.settings);
  const installation = new Installation(options.env, commonFolder(absolute));
  const survey = new Survey(contents, installation, options);
  if (options.allPackages) survey.addAllPackages(absolute);
  else for (const path of absolute) survey.add(path);
  addListedPages(contents, survey.treeAt);

  const stanzas = new Map(survey.selections.flatMap((selection) => [...selection.finish()]));
  const loose = looseLibraries(survey.looseFiles, survey.findings);
  const libraries = [...loose, ...stanzas.keys(), ...contents.libraries];
  for (const library of libraries) library.opens = [...library.opens, ...options.opens];
  const duneProjects = survey.selections.map(({ project }) => project);
  const namesElsewhere = lazy(() => namesLeftOut(duneProjects, contents));
  const root = commonFolder([...survey.roots]);
  const packages = [...contents.packages.values()].sort((a, b) => compareText(a.name, b.name));
  const keptAssets = ({ assets }: PageOwner): PageFile[] =>
    options.safe ? assets.filter(({ segments }) => isInertFile(segments.join("/"))) : assets;
  for (const each of packages) each.assets = keptAssets(each);
  // A forge's paths start at its repository, which the folder around several projects is not.
  if (!duneProjects.some(({ tree }) => tree.root === root)) {
    for (const each of packages) each.sourceUrl = undefined;
  }
  return {
    root,
    packages,
    libraries,
    pages: contents.pages,
    assets: keptAssets(contents),
    sourceFiles: [...new Set([...contents.sourceFiles, ...survey.looseFiles])].sort(),
    findings: [...survey.findings, ...installation.findings],
    hasPageElsewhere: (name) => namesElsewhere().has(name),
    ...lookupsFor({
      documented: libraries,
      stanzas,
      loose,
      looseFolders: [...survey.looseFolders],
      duneProjects,
      installation,
      includes: options.includes,
      nostdlib: options.nostdlib,
    }),
  };
}

function namesLeftOut(duneProjects: DuneProject[], contents: Contents): Set<string> {
  const owners = [contents, ...contents.packages.values()];
  const shown = new Set(owners.flatMap(({ pages, assets }) => [...pages, ...assets].map(({ file }) => file)));
  const others = duneProjects.flatMap((project) => project.documents()).filter(([file]) => !shown.has(file));
  return new Set(others.flatMap(([, path]) => path.map((name) => name.replace(/\.mld$/, ""))));
}

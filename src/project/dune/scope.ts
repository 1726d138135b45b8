import { lazy } from "../../source/memo.js";
import type { FileTree } from "../file-tree.js";
import { everyPart, field, headOf, listsOf, parseSexps, type Sexp, textField, textsOf } from "../formats/sexp.js";
import { DEVELOPMENT_FILTERS, isPlainName, type Metadata, opamMetadata, packageFrom } from "../packages.js";
import type { Package } from "../project.js";

/** What one `dune-project` file governs: its folder, down to the next such file. */
export interface Scope {
  folder: string;
  packages(): Package[];
}

const FORGE_HOSTS: Record<string, string> = {
  github: "https://github.com/",
  gitlab: "https://gitlab.com/",
  bitbucket: "https://bitbucket.org/",
  codeberg: "https://codeberg.org/",
  sourcehut: "https://git.sr.ht/~",
};

export function scopeAt(tree: FileTree, folder: string): Scope {
  return { folder, packages: lazy(() => readPackages(tree, folder)) };
}

function readPackages(tree: FileTree, folder: string): Package[] {
  const source = tree.readIn(folder, "dune-project");
  const items = source ? parseSexps(source, tree.findings) : [];
  const stanzas = new Map(listsOf(items, "package").map((stanza) => [textField(stanza, "name") ?? "", stanza]));
  const opamFolder = textField({ items }, "opam_file_location") === "inside_opam_directory" ? `${folder}/opam` : folder;
  const opamNames = [...tree.list(opamFolder).files].flatMap((name) => /^(.+)\.opam$/.exec(name)?.[1] ?? []);
  const shared = metadataOf({ items });
  return [...new Set([...stanzas.keys(), ...opamNames])].filter(isPlainName).map((name) => {
    const opam = opamMetadata(tree.readIn(opamFolder, `${name}.opam`), tree.findings);
    return packageFrom(name, [metadataOf(stanzas.get(name)), shared, opam]);
  });
}

function metadataOf(stanza: Pick<Sexp, "items"> | undefined): Metadata {
  const [forge = "", path] = textsOf(field(stanza, "source")?.[0]?.items);
  const hosted = path && Object.hasOwn(FORGE_HOSTS, forge) ? FORGE_HOSTS[forge] + path : undefined;
  return {
    version: textField(stanza, "version"),
    synopsis: textField(stanza, "synopsis"),
    description: textField(stanza, "description"),
    authors: textsOf(field(stanza, "authors")),
    licenses: textsOf(field(stanza, "license")),
    dependencies: field(stanza, "depends")?.flatMap(neededPackage),
    homepage: textField(stanza, "homepage") ?? hosted,
    issues: textField(stanza, "bug_reports") ?? (hosted && forge !== "sourcehut" ? `${hosted}/issues` : undefined),
    documentation: textField(stanza, "documentation"),
    repository: hosted ?? path,
  };
}

function neededPackage(dependency: Sexp): string | [] {
  const words = textsOf(everyPart(dependency.items));
  const isForDevelopment = words.some((word) => word.startsWith(":") && DEVELOPMENT_FILTERS.has(word.slice(1)));
  return isForDevelopment ? [] : (dependency.text ?? headOf(dependency) ?? []);
}

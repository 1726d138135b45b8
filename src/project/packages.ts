import type { Finding } from "../diagnostics/finding.js";
import type { Source } from "../source/source.js";
import { parseOpam } from "./formats/opam.js";
import type { Package } from "./project.js";

/** What one file says about a package. */
export interface Metadata {
  version?: string | undefined;
  synopsis?: string | undefined;
  description?: string | undefined;
  authors?: string[] | undefined;
  licenses?: string[] | undefined;
  dependencies?: string[] | undefined;
  homepage?: string | undefined;
  issues?: string | undefined;
  documentation?: string | undefined;
  repository?: string | undefined;
}

/** Dependencies under these filters are not needed by a package's users. */
export const DEVELOPMENT_FILTERS = new Set(["with-test", "with-doc", "with-dev-setup", "dev"]);

const FORGES: [host: RegExp, filePath: string][] = [
  [/^https:\/\/github\.com\//, "blob/HEAD/{path}#L{line}"],
  [/^https:\/\/gitlab\./, "-/blob/HEAD/{path}#L{line}"],
  [/^https:\/\/bitbucket\.org\//, "src/HEAD/{path}#lines-{line}"],
  [/^https:\/\/codeberg\.org\//, "src/{path}#L{line}"],
  [/^https:\/\/(git\.)?sr\.ht\//, "tree/HEAD/item/{path}#L{line}"],
];

export function opamMetadata(source: Source | undefined, findings: Finding[]): Metadata {
  if (!source) return {};
  const fields = parseOpam(source, findings);
  const all = (name: string): string[] | undefined => fields.get(name)?.map(({ text }) => text.trim());
  const first = (name: string): string | undefined => all(name)?.[0];
  const needed = fields.get("depends")?.filter(({ filter }) => !filter.some((word) => DEVELOPMENT_FILTERS.has(word)));
  return {
    version: first("version"),
    synopsis: first("synopsis"),
    description: first("description"),
    authors: all("authors") ?? all("author"),
    licenses: all("license"),
    dependencies: needed?.map(({ text }) => text),
    homepage: first("homepage"),
    issues: first("bug-reports"),
    documentation: first("doc"),
    repository: first("dev-repo"),
  };
}

/** Each fact comes from the first of `accounts` that has it. */
export function packageFrom(name: string, accounts: Metadata[]): Package {
  const fact = <Key extends keyof Metadata>(key: Key): Metadata[Key] | undefined =>
    accounts.find((account) => account[key]?.length)?.[key];
  const repository = webAddressOf(fact("repository"));
  const filePath = FORGES.find(([host]) => host.test(repository ?? ""))?.[1];
  const links = {
    Homepage: fact("homepage"),
    Issues: fact("issues"),
    Documentation: fact("documentation"),
    Source: repository,
  };
  return {
    name,
    version: fact("version"),
    synopsis: fact("synopsis"),
    description: fact("description")?.trim(),
    authors: fact("authors") ?? [],
    licenses: fact("licenses") ?? [],
    dependencies: [...new Set(fact("dependencies"))],
    links: Object.entries(links).flatMap(([label, url]) => (url && /^https?:\/\//.test(url) ? { label, url } : [])),
    sourceUrl: filePath && `${repository}/${filePath}`,
    pages: [],
    assets: [],
  };
}

/** `git+https://host/a/b.git#main` and `git@host:a/b.git` are both `https://host/a/b`. */
function webAddressOf(repository: string | undefined): string | undefined {
  return repository
    ?.replace(/^(git|hg)\+/, "")
    .replace(/^git@([^:/]+):/, "https://$1/")
    .replace(/^(git|ssh):\/\/(git@)?/, "https://")
    .replace(/#.*/s, "")
    .replace(/(\.git)?\/?$/, "");
}

/** A package's or a library's name becomes a folder of the site, so it must be no more than a name. */
export function isPlainName(name: string): boolean {
  return /^[\w+-][\w.+-]*$/.test(name);
}

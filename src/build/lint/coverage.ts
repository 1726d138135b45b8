// How much of what the site shows has a comment. It counts pages and not files, so "public" means what a reader sees.
import type { Finding, Place } from "../../diagnostics/finding.js";
import type { Declaration, Page, Site } from "../../document/page.js";
import { headOf } from "../../lint/subjects.js";
import { declarationsIn, isApiPage } from "../../render/outlines.js";

/** Something that the author wrote and could document. */
export interface Documentable {
  kind: string;
  /** With the module's path before it. */
  name: string;
  place: Place;
  isDocumented: boolean;
}

export interface ModuleCoverage {
  name: string;
  items: Documentable[];
}

/** Each declaration counts once, where it was written, however many includes and functors repeat it. */
export function coverageOf(site: Site): ModuleCoverage[] {
  const counted = new Set<string>();
  const isNew = ({ place, kind }: Documentable): boolean => {
    const key = `${place.source.path}\0${place.start}\0${kind}`;
    if (counted.has(key)) return false;
    counted.add(key);
    return true;
  };
  return site.outlines
    .filter(isApiPage)
    .map((outline) => ({ name: outline.title, items: documentablesOn(site.page(outline)).filter(isNew) }))
    .filter(({ items }) => items.length > 0);
}

export function missingDocs(site: Site): Finding[] {
  return coverageOf(site)
    .flatMap(({ items }) => items.filter(({ isDocumented }) => !isDocumented))
    .map(({ kind, name, place }) => ({
      rule: "missing-docs",
      message: `The ${kind.replace("-", " ")} \`${name}\` has no doc comment.`,
      place: headOf(place.source, place),
    }));
}

function documentablesOn({ outline, blocks, intro, place }: Page): Documentable[] {
  const items = declarationsIn(blocks).flatMap((declaration) => {
    const { kind, name, place, copied, derivedBy } = declaration;
    if (!place || copied || derivedBy || kind === "other" || kind === "parameter") return [];
    return [{ kind, name: `${outline.title}.${name}`, place, isDocumented: isDocumented(declaration) }];
  });
  // Any other module is a declaration on its parent's page.
  if (!place || (outline.parent && isApiPage(outline.parent))) return items;
  return [{ kind: "module", name: outline.title, place, isDocumented: intro.length > 0 }, ...items];
}

/** A type whose every constructor or field has a comment needs no more. */
function isDocumented({ docs, members }: Declaration): boolean {
  return docs.length > 0 || (members.length > 0 && members.every((member) => member.docs.length > 0));
}

import { nearMisses } from "../../diagnostics/spelling.js";
import { fit } from "../../document/fit.js";
import type { Declaration, Outline, Page, Site } from "../../document/page.js";
import type { ReferenceKind, Segment } from "../../markup/nodes.js";
import type { Link } from "../../model/address.js";
import { declarationsIn, isApiPage, membersOf } from "../outlines.js";

export type Entry = { page: Page } | { name: string; declaration: Declaration };

/** What a name stands for or, if nothing, the names that may have been meant. */
export interface Answer {
  entries: Entry[];
  suggestions: string[];
}

const DECLARED_AS = new Map<ReferenceKind, string[]>([
  ["val", ["value"]],
  ["module", ["module", "parameter"]],
  ["extension-decl", ["extension"]],
  ["extension", ["extension", "constructor"]],
]);

function matches(segment: Segment, { kind, name }: { kind: string; name: string }): boolean {
  if (bare(name) !== segment.name) return false;
  return segment.kind === undefined || (DECLARED_AS.get(segment.kind) ?? [segment.kind]).includes(kind);
}

function bare(name: string): string {
  return name.replace(/^\( ?(.+?) ?\)$/, "$1");
}

/** A name as it is typed: an operator has its parentheses. */
function qualified(outline: Outline, name: string): string {
  const plain = bare(name);
  return `${outline.title}.${/^[\p{L}_`][\p{L}\p{N}_']*$/u.test(plain) ? plain : `(${plain})`}`;
}

/** Finds what dotted names stand for by walking a site's pages, so that it sees what a reader would see. */
export class Lookup {
  private readonly pages: Map<string, Outline>;

  constructor(private readonly site: Site) {
    this.pages = new Map(site.outlines.filter(isApiPage).map((outline) => [outline.path, outline]));
  }

  /** A path may start at any module: `Lib.Sub.f` is also `Sub.f`, unless a top-level module is named `Sub`. */
  find([first, ...rest]: readonly Segment[]): Answer {
    if (!first) return merged([]);
    const named = [...this.pages.values()].filter((outline) => matches(first, outline));
    const topLevel = named.filter((outline) => !outline.parent || !isApiPage(outline.parent));
    return merged((topLevel.length > 0 ? topLevel : named).map((outline) => this.within(outline, rest)));
  }

  /** For a name whose first part is unknown: full names that end as it does, or that nearly are it. */
  suggestionsFor(segments: readonly Segment[]): string[] {
    const [first, ...rest] = segments.map(({ name }) => name);
    if (first === undefined) return [];
    const outlines = [...this.pages.values()];
    const modules = similar(
      first,
      outlines.map(({ name }) => name),
    );
    if (modules.length > 0) return modules.map((module) => [module, ...rest].join("."));
    const declared = outlines.flatMap((outline) =>
      declarationsIn(this.site.page(outline).blocks).map(({ name }) => ({ outline, name: bare(name) })),
    );
    const last = rest.at(-1) ?? first;
    const names = new Set(declared.map(({ name }) => name));
    const wanted = names.has(last) ? [last] : nearMisses(last, names);
    return declared.filter(({ name }) => wanted.includes(name)).map(({ outline, name }) => qualified(outline, name));
  }

  private within(outline: Outline, [segment, ...rest]: readonly Segment[]): Answer {
    const page = this.site.page(outline);
    if (!segment) return { entries: [{ page }], suggestions: [] };
    const declarations = declarationsIn(page.blocks);
    const named = declarations.filter((declaration) => matches(segment, declaration));
    if (named.length > 0) return merged(named.map((declaration) => this.below(outline, declaration, rest)));
    const owners = rest.length > 0 ? [] : declarations.filter((declaration) => hasMember(declaration, segment));
    if (owners.length > 0) return merged(owners.map((owner) => this.below(outline, owner, [])));
    const names = declarations.flatMap((declaration) =>
      [declaration, ...membersOf(declaration)].map(({ name }) => bare(name)),
    );
    const near = [...similar(segment.name, names), ...names.filter((name) => name.startsWith(segment.name))];
    const spelled = near.map((name) => [qualified(outline, name), ...rest.map((later) => later.name)].join("."));
    return { entries: [], suggestions: spelled };
  }

  private below(outline: Outline, declaration: Declaration, rest: readonly Segment[]): Answer {
    const { name, expansion = aliasTarget(declaration) } = declaration;
    const content = expansion && "page" in expansion && !expansion.anchor ? this.pages.get(expansion.page) : undefined;
    if (content) return this.within(content, rest);
    const [member, ...more] = rest;
    if (member && (more.length > 0 || !hasMember(declaration, member))) {
      return { entries: [], suggestions: [qualified(outline, name)] };
    }
    return { entries: [{ name: qualified(outline, name), declaration }], suggestions: [] };
  }
}

/** An alias has no page of its own, but its signature ends in a link to one. */
function aliasTarget({ kind, signature }: Declaration): Link | undefined {
  const last =
    kind === "module" || kind === "module-type" ? fit(signature, Number.POSITIVE_INFINITY).at(-1) : undefined;
  return typeof last === "object" && last.role === "path" ? last.link : undefined;
}

function similar(name: string, candidates: readonly string[]): string[] {
  const inOtherCase = candidates.filter((each) => each !== name && each.toLowerCase() === name.toLowerCase());
  return [...new Set([...inOtherCase, ...nearMisses(name, candidates)])];
}

function hasMember(declaration: Declaration, segment: Segment): boolean {
  return membersOf(declaration).some((member) => matches(segment, member));
}

export function merged(answers: readonly Answer[]): Answer {
  return {
    entries: answers.flatMap(({ entries }) => entries),
    suggestions: [...new Set(answers.flatMap(({ suggestions }) => suggestions))],
  };
}

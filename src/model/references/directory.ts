// What each name could mean in a comment. Unlike code, a comment sees all of the signatures around it, later items
// too, and every kind of thing at once.
import type { Markup, ReferenceKind } from "../../markup/nodes.js";
import { visit } from "../../markup/walk.js";
import type { Library } from "../../project/project.js";
import { memoised, remember } from "../../source/memo.js";
import type { TextPayload } from "../../syntax/tree.js";
import { commentsOnPage, mayHaveHeading } from "../documentation.js";
import { type Container, type Entity, isClass, isContainer, type TypeEntity } from "../entities.js";
import { bodyOf, signatureOf } from "../expansion.js";
import type { Libraries } from "../libraries.js";
import type { Links } from "../links.js";
import type { Origin, Scope } from "../scope.js";
import type { Signature } from "../signature.js";
import type { TextPage, TextPages } from "../text-pages.js";
import type { Referent, Section } from "./referents.js";

/** A set of names that are equally near. Two meanings in one layer make a reference ambiguous. */
export interface Layer {
  /** Headings are found where nothing else has the name, or where `kind` asks for them. */
  find(name: string, kind?: ReferenceKind): Referent[];
  names(): string[];
  /** It may hold more than it can tell. */
  incomplete: boolean;
}

/** Is shown layers from the nearest out, until it gives a result. The later ones are never made. */
export type Look<Result> = (layer: Layer) => Result | undefined;

const UNKNOWN: Layer = { find: () => [], names: () => [], incomplete: true };

export class Directory {
  private readonly sections = new Map<Container | TextPage, Map<string, Section>>();
  private readonly membersByName = memoised(({ members }: TypeEntity) => {
    const byName = new Map<string, Referent[]>();
    for (const member of members) remember(byName, member.name, (): Referent[] => []).push(member);
    return byName;
  });

  private readonly librariesIn = memoised((folder: string) =>
    this.libraries.project.libraries.filter((library) => library.folder === folder),
  );

  constructor(
    private readonly libraries: Libraries,
    private readonly links: Links,
    private readonly pages: TextPages,
    private readonly markupOf: (text: TextPayload) => Markup,
  ) {}

  /** From the innermost signature out to the edge of the file. */
  around<Result>(scope: Scope, look: Look<Result>): Result | undefined {
    for (let at: Scope | undefined = scope; at; at = at.signature.outer) {
      const { signature } = at;
      const found =
        look(this.signatureLayer(signature, signature.owner, true)) ?? this.inOpened(signature.opened(), look);
      if (found) return found;
    }
    return this.inOpened(scope.signature.origin.opens(), look);
  }

  /** Beyond any file: top-level modules, the standard library's names, and pages. */
  beyond<Result>(scope: Scope | undefined, page: Container | TextPage, look: Look<Result>): Result | undefined {
    const { libraries } = this;
    const { project } = libraries;
    const folders = foldersOf(page);
    const near = (): Library[] => this.librariesIn(folders[0] ?? "");
    return (
      (scope && look(unitsLayer(scope.signature.origin))) ??
      look(this.rootsLayer(near)) ??
      look(this.pagesLayer(folders)) ??
      look(this.rootsLayer(() => project.libraries)) ??
      this.inStandard(look) ??
      look(this.rootsLayer(() => near().flatMap((library) => project.dependenciesOf(library).found))) ??
      look({
        find: (name) => (/^[A-Z]/.test(name) ? listOf(libraries.ambient("module", name)) : []),
        names: () => [],
        incomplete: false,
      })
    );
  }

  private inOpened<Result>(signatures: readonly (Signature | undefined)[], look: Look<Result>): Result | undefined {
    for (const opened of signatures) {
      const found = look(opened ? this.signatureLayer(opened) : UNKNOWN);
      if (found) return found;
    }
    return undefined;
  }

  private inStandard<Result>(look: Look<Result>): Result | undefined {
    const standard = this.libraries.standard();
    const opened = standard && signatureOf(standard);
    return opened && look(this.signatureLayer(opened));
  }

  /** What may follow `referent` and a dot. */
  inside(referent: Referent): Layer | undefined {
    if (referent.kind === "page") return this.sectionsLayer(referent);
    if (referent.kind === "section" || referent.kind === "asset") return undefined;
    if (referent.kind === "type") {
      const { members } = referent;
      const find = (name: string): Referent[] => this.membersByName(referent).get(bare(name)) ?? [];
      return { find, names: () => members.map(({ name }) => name), incomplete: false };
    }
    if (!isContainer(referent)) return undefined;
    const signature = signatureOf(referent);
    if (!signature) return referent.kind === "module-type" && !referent.definition() ? undefined : UNKNOWN;
    const members = this.signatureLayer(signature, signature.owner);
    const parameters = isClass(referent) ? [] : bodyOf(referent).parameters;
    return {
      ...members,
      // As in odoc, a bare name means the last thing that has it, and a name after a dot the first.
      find: (name, kind) => [...members.find(name, kind).reverse(), ...parameters.filter((each) => each.name === name)],
    };
  }

  sectionsLayer(owner: Container | TextPage): Layer {
    const find = (name: string): Referent[] => listOf(this.sectionsOf(owner).get(name));
    return { find, names: () => [...this.sectionsOf(owner).keys()], incomplete: false };
  }

  rootsLayer(libraries: () => readonly Library[]): Layer {
    return {
      find: (name) => listOf(this.libraries.rootIn(libraries(), name)),
      names: () => libraries().flatMap((library) => library.wrapper ?? unitNamesIn(library)),
      incomplete: false,
    };
  }

  /** The pages and assets of one folder; then, unless it is `exact`, the package's other pages. */
  pagesLayer(folders: string[], exact = false): Layer {
    const { pages } = this;
    const prefix = folders.map((folder) => `${folder}/`).join("");
    const others = (): TextPage[] =>
      pages.pages.filter((page) =>
        exact ? page.folders.join() === folders.join() : (page.package ?? folders[0]) === folders[0],
      );
    return {
      find: (name) => {
        const found =
          pages.referableAt(`${prefix}${name}.html`) ??
          pages.at(prefix + name) ??
          pages.at(`${prefix}${name}/index.html`);
        return listOf(found ?? others().find((page) => page.name === name));
      },
      names: () => others().map(({ name }) => name),
      incomplete: false,
    };
  }

  /** From inside, a signature also shows what a substitution or a functor's argument has bound in it. */
  private signatureLayer(signature: Signature, owner?: Container, fromInside = false): Layer {
    return {
      find: (name, kind) => {
        const all = signature.findAll(bare(name));
        const found: Referent[] = name[0] === "`" ? all.filter(isTag) : all;
        const removed = fromInside && found.length === 0 && signature.findEvenRemoved("module", name);
        if (removed) found.push(removed);
        // Headings are looked for last, since that parses every comment of the page.
        const isSought = kind === "section" || (kind === undefined && found.length === 0);
        const section = owner && isSought && this.sectionsOf(owner).get(name);
        return section ? [section] : found;
      },
      names: () => [...signature.exports().map(({ name }) => name), ...(owner ? this.sectionsOf(owner).keys() : [])],
      incomplete: signature.incomplete,
    };
  }

  sectionsOf(owner: Container | TextPage): Map<string, Section> {
    return (
      this.sections.get(owner) ??
      remember(this.sections, owner, () => {
        const face = owner.kind === "page" || owner.page ? owner : this.links.faceOf(owner);
        if (face && face !== owner && face.kind !== "page" && isContainer(face) && face.page)
          return this.sectionsOf(face);
        const page = owner.kind === "page" ? owner.path : owner.page;
        const sections = new Map<string, Section>();
        for (const { root, source } of owner.kind === "page" ? [owner.markup] : this.markupsWithHeadings(owner)) {
          visit(root.children, (heading) => {
            if (heading.type !== "heading" || !heading.label || sections.has(heading.label)) return;
            sections.set(heading.label, { kind: "section", name: heading.label, heading, source, page, owner });
          });
        }
        return sections;
      })
    );
  }

  private markupsWithHeadings(container: Container): Markup[] {
    return commentsOnPage(container)
      .filter(mayHaveHeading)
      .map(({ text }) => this.markupOf(text));
  }
}

function unitNamesIn({ units }: Library): string[] {
  return units.map(({ name }) => name);
}

function unitsLayer(origin: Origin): Layer {
  return {
    find: (name) => listOf(origin.sibling(name) ?? origin.root(name)),
    names: () => unitNamesIn(origin.library),
    incomplete: false,
  };
}

/** The site's folder that a page counts as being in: a module's is its package. */
export function foldersOf(page: Container | TextPage): string[] {
  if (page.kind === "page") return page.folders;
  let root: Entity = page;
  while (root.parent) root = root.parent;
  const { folder } = root.scope.signature.origin.library;
  return folder ? [folder] : [];
}

function bare(name: string): string {
  return name[0] === "`" ? name.slice(1) : name;
}

function listOf(referent: Referent | undefined): Referent[] {
  return referent ? [referent] : [];
}

function isTag({ kind }: Entity): boolean {
  return kind === "tag";
}

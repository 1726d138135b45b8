import type { Finding } from "../diagnostics/finding.js";
import type { Markup, Target } from "../markup/nodes.js";
import type { Library, Project } from "../project/project.js";
import { Source } from "../source/source.js";
import type { TextPayload } from "../syntax/tree.js";
import { Atlas, type Territory } from "./atlas.js";
import { type Container, isContainer } from "./entities.js";
import { signatureOf } from "./expansion.js";
import { Guard } from "./guard.js";
import { Libraries, type UnitReader } from "./libraries.js";
import { Links } from "./links.js";
import { Directory } from "./references/directory.js";
import { References } from "./references/references.js";
import type { Referent, Whereabouts } from "./references/referents.js";
import { Resolver } from "./references/resolver.js";
import type { Signature } from "./signature.js";
import { TextPages } from "./text-pages.js";

/** How the model gets at files. It reads none itself. */
export interface ModelHost extends UnitReader {
  readPage(file: string): Markup | undefined;
  /** Where the forge shows a file of the project, if it exists. The path may have `..` in it. */
  forgeUrlOf(file: string, packageName: string | undefined): string | undefined;
  /** Gives the same object for the same comment. */
  markupOf(text: TextPayload): Markup;
  /** A URL pattern for each package's published docs. */
  urlPatterns: ReadonlyMap<string, string>;
}

/** A project's modules and pages, each declaration with its address. */
export class Model {
  readonly guard = new Guard();
  readonly atlas = new Atlas();
  readonly links: Links;
  readonly pages: TextPages;
  readonly directory: Directory;
  readonly references: References;
  /** The top-level modules of each documented library. */
  readonly roots = new Map<Library, Territory[]>();
  private readonly libraries: Libraries;
  private readonly resolver: Resolver;
  private readonly clashes: Finding[] = [];

  constructor(
    readonly project: Project,
    readonly host: ModelHost,
  ) {
    this.libraries = new Libraries(project, host, this.guard);
    this.links = new Links(this.atlas, new Set(project.libraries), host.urlPatterns);
    this.pages = new TextPages(project, host.readPage, host.forgeUrlOf);
    this.directory = new Directory(this.libraries, this.links, this.pages, host.markupOf);
    this.resolver = new Resolver(this.directory, project);
    this.references = new References(this.resolver, this.links, this.libraries);
    this.addRoots();
    this.atlas.survey();
  }

  /** What the pages built so far have brought to light, in the files for which `isReported` holds. */
  findings(isReported: (source: Source) => boolean): Finding[] {
    const ofExpansion = this.guard.findings.filter(({ place }) => isReported(place.source));
    return [...this.clashes, ...this.absentLibraries(), ...ofExpansion, ...this.references.findings(isReported)];
  }

  /** What `target` would name in a comment at `offset` of `file`. */
  resolveAt(file: string, offset: number, target: Target): Referent | undefined {
    const where = this.whereabouts(file, offset);
    const outcome = where && this.resolver.resolve(target, where, () => true);
    return outcome && "referent" in outcome ? outcome.referent : undefined;
  }

  /** The names that could follow `prefix` and a dot there; with no segments, all that are in scope. */
  completeAt(file: string, offset: number, prefix: Target): string[] {
    const where = this.whereabouts(file, offset);
    return where ? this.resolver.completions(prefix, where) : [];
  }

  private addRoots(): void {
    const owners = new Map<string, Library>();
    for (const library of this.project.libraries) {
      const territories: Territory[] = [];
      for (const module of this.libraries.modulesOf(library).publicRoots()) {
        const folder = library.folder ? `${library.folder}/${module.name}` : module.name;
        const owner = owners.get(folder);
        if (!owner) territories.push(this.atlas.addRoot(module, folder));
        else {
          const message = `\`${module.name}\` is in both \`${owner.name}\` and \`${library.name}\`; the first one gets the page.`;
          this.clashes.push(this.about(library, "duplicate-module", message));
        }
        owners.set(folder, owner ?? library);
      }
      this.roots.set(library, territories);
    }
  }

  /** One note for each, at the first library that depends on it, if any name has led nowhere for want of it. */
  private absentLibraries(): Finding[] {
    const { libraries } = this.project;
    const absentFor = (library: Library): string[] => this.project.dependenciesOf(library).absent;
    const lacking = this.libraries.withUnknownNames().filter((library) => libraries.includes(library));
    return [...new Set(lacking.flatMap(absentFor))].flatMap((name) => {
      const first = libraries.find((library) => absentFor(library).includes(name));
      const message = `The library \`${name}\` is not installed, so its names have no links and its modules are not expanded.`;
      return first ? this.about(first, "missing-library", message) : [];
    });
  }

  private about(library: Library, rule: string, message: string): Finding {
    return {
      rule,
      message,
      place: { source: new Source(library.declaredIn ?? this.project.root, ""), start: 0, end: 0 },
    };
  }

  /** Where a comment at `offset` of `file` stands. */
  whereabouts(file: string, offset: number): Whereabouts | undefined {
    const page = this.pages.pages.find((each) => each.file === file);
    if (page) return { page, scopes: [] };
    for (const library of this.project.libraries) {
      const unit = library.units.find((each) => each.interface === file || each.implementation === file);
      const module = unit && this.libraries.modulesOf(library).unit(unit);
      if (!module) continue;
      const isDocumentedFile = file === (unit.interface ?? unit.implementation);
      const container = isDocumentedFile ? innermost(module, offset) : module;
      const signature = signatureOf(container);
      return { page: container, scopes: [signature?.whole ?? container.scope] };
    }
    return undefined;
  }
}

function innermost(container: Container, offset: number): Container {
  const inner = (signature: Signature | undefined): Container | undefined => {
    for (const entry of signature && !signature.copied ? signature.entries : []) {
      if (entry.kind !== "declaration" || !isContainer(entry.entity)) continue;
      const { node } = entry.entity;
      if (node.start < offset && offset < node.end) return entry.entity;
    }
    return undefined;
  };
  const found = inner(signatureOf(container));
  return found ? innermost(found, offset) : container;
}

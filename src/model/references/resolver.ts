// From a reference's target to what it names, or to how far it got.
import type { ReferenceKind, Segment, Target } from "../../markup/nodes.js";
import type { Project } from "../../project/project.js";
import { type Directory, foldersOf, type Layer, type Look } from "./directory.js";
import { isOfKind, type Referent, type Whereabouts } from "./referents.js";

type Location = NonNullable<Target["location"]>;

export interface Found {
  referent: Referent;
  /** Things of other kinds that the last segment could mean just as well. */
  rivals: Referent[];
}

export interface Miss {
  /** The segment that named nothing, and the layers in which it was sought. */
  index: number;
  layers: Layer[];
}

export class Resolver {
  constructor(
    private readonly directory: Directory,
    private readonly project: Project,
  ) {}

  /**
   * The nearest meaning that `isUseful`, or else the nearest. Where a name has several meanings, each is tried with the
   * rest of the target, so `{!t.A}` needs no qualifier.
   */
  resolve(target: Target, where: Whereabouts, isUseful: (referent: Referent) => boolean): Found | Miss {
    const miss: Miss = { index: 0, layers: [] };
    const look: Look<Found> = (layer) => this.search(layer, target.segments, 0, miss);
    const { directory } = this;
    const { scopes, page } = where;
    if (target.location) return this.located(target.location, page, look) ?? miss;
    let nearest =
      page.kind === "page"
        ? (look(directory.sectionsLayer(page)) ?? directory.beyond(undefined, page, look))
        : undefined;
    if (nearest && isUseful(nearest.referent)) return nearest;
    for (const scope of scopes) {
      const found = directory.around(scope, look) ?? directory.beyond(scope, page, look);
      if (found && isUseful(found.referent)) return found;
      nearest ??= found;
    }
    return nearest ?? miss;
  }

  /** The names that could stand after all of the target's segments. */
  completions(target: Target, where: Whereabouts): string[] {
    const segments = [...target.segments, { kind: undefined, name: " " }];
    const outcome = this.resolve({ ...target, segments }, where, () => true);
    const isAtEnd = "layers" in outcome && outcome.index === target.segments.length;
    return isAtEnd ? [...new Set(outcome.layers.flatMap((layer) => layer.names()))] : [];
  }

  /** For a target that starts with folders. */
  private located(location: Location, page: Whereabouts["page"], look: Look<Found>): Found | undefined {
    const { directory, project } = this;
    const here = foldersOf(page);
    const base = { relative: here, absolute: [], package: here.slice(0, 1) }[location.from];
    const folders = [...base, ...location.folders];
    const named = project.libraries.filter(
      ({ name, folder }) => name === folders.at(-1) || folder === folders.join("/"),
    );
    const dependencies = () => project.libraries.flatMap((library) => project.dependenciesOf(library).found);
    const foreign = directory.rootsLayer(() => dependencies().filter(({ name }) => name === folders.at(-1)));
    const isOurs = named.length > 0 || folders.length === 0 || project.packages.some(({ name }) => name === folders[0]);
    return (
      look(directory.pagesLayer(folders, true)) ??
      look(directory.rootsLayer(() => named)) ??
      look({ ...foreign, incomplete: !isOurs && location.from === "absolute" })
    );
  }

  private search(layer: Layer, segments: Segment[], index: number, miss: Miss): Found | undefined {
    const segment = segments[index];
    if (!segment) return undefined;
    if (index > miss.index) [miss.index, miss.layers] = [index, []];
    if (index === miss.index) miss.layers.push(layer);
    const all = layer.find(segment.name, segment.kind);
    if (all.length === 0) return undefined;
    const candidates = segment.kind ? ofKind(all, segment.kind) : all;
    return index === segments.length - 1
      ? choose(candidates, segment)
      : this.descend(candidates, segments, index + 1, miss);
  }

  private descend(parents: Referent[], segments: Segment[], index: number, miss: Miss): Found | undefined {
    for (const parent of parents) {
      const inside = this.directory.inside(parent);
      const found = inside && this.search(inside, segments, index, miss);
      if (found) return found;
    }
    return undefined;
  }
}

/** A polymorphic tag gives way to anything else of its name, since it is usually written with its backquote. */
function choose(candidates: Referent[], segment: Segment): Found | undefined {
  if (candidates.length < 2) return candidates[0] && { referent: candidates[0], rivals: [] };
  const others = candidates.filter(({ kind }) => kind !== "tag");
  const [referent = candidates[0], ...rest] = others;
  if (!referent) return undefined;
  return { referent, rivals: segment.kind ? [] : rest.filter(({ kind }) => kind !== referent.kind) };
}

function ofKind(referents: Referent[], kind: ReferenceKind): Referent[] {
  return referents.filter((each) => isOfKind(each, kind));
}

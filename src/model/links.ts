// From an entity to the place where readers find it: in this site, or in its package's published docs.
import type { Library } from "../project/project.js";
import { memoised } from "../source/memo.js";
import type { Source } from "../source/source.js";
import type { Link } from "./address.js";
import type { Atlas } from "./atlas.js";
import { type Container, type Entity, isContainer, isMember, NAMESPACES } from "./entities.js";
import { bodyOf, signatureOf } from "./expansion.js";
import { aliasOf, finalTarget } from "./lookup.js";
import { publishedUrl } from "./published.js";
import type { Origin } from "./scope.js";
import { canonicalOf, showsContent } from "./visibility.js";

export class Links {
  private readonly faces = new Map<Entity, Entity | undefined>();
  private latest: { origin: Origin; source: Source | undefined } | undefined = undefined;

  constructor(
    private readonly atlas: Atlas,
    private readonly documented: ReadonlySet<Library>,
    private readonly urlPatterns: ReadonlyMap<string, string>,
  ) {}

  /** Whether something was written in one of the libraries of this site. */
  isDocumented({ scope }: Pick<Entity, "scope">): boolean {
    return this.documented.has(scope.signature.origin.library);
  }

  /** The file, if it is one of this site's. Declarations come in long runs from one. */
  documentedSourceOf(origin: Origin): Source | undefined {
    if (origin !== this.latest?.origin) {
      this.latest = { origin, source: this.documented.has(origin.library) ? origin.source() : undefined };
    }
    return this.latest.source;
  }

  /** Where a mention of `entity` on the page of `reader` leads. */
  linkTo(entity: Entity, reader: Container | undefined): Link | undefined {
    const face = entity.address && encloses(entity, reader) ? entity : this.faceOf(entity);
    if (!(face && isContainer(face) && face.page) && aliasOf(entity)) {
      // An alias has no page, so it leads to its target's; but to itself rather than to another site.
      const target = finalTarget(entity);
      const link = target !== entity ? this.directLink(this.faceOf(target)) : undefined;
      if (link && !("url" in link && face?.address)) return link;
    }
    return this.directLink(face);
  }

  /** The entity that stands for this one in public: itself, its canonical name, or the copy that a page shows. */
  faceOf(entity: Entity): Entity | undefined {
    const known = this.faces.get(entity);
    if (known || this.faces.has(entity)) return known;
    // Canonical names may point at one another; the first to be asked again stands for itself.
    this.faces.set(entity, entity.address && entity);
    const face = this.findFace(entity);
    this.faces.set(entity, face);
    return face;
  }

  /** The public containers around a face, outermost first, and then the face. */
  trailOf(face: Entity): Entity[] {
    const trail = [face];
    for (let entity: Entity | undefined = face; entity?.parent; ) {
      entity = entity.address ? entity.parent : this.faceOf(entity.parent);
      if (!entity || trail.includes(entity)) break;
      trail.unshift(entity);
    }
    return trail;
  }

  private findFace(entity: Entity): Entity | undefined {
    const canonical = canonicalOf(entity);
    if (canonical) return canonical.address ? canonical : (this.faceOf(canonical) ?? (entity.address && entity));
    if (entity.kind === "module" && entity.applies) return this.faceOf(entity.applies);
    const face = entity.status === "shown" ? this.faceInParent(entity) : undefined;
    return face ?? (entity.address && entity) ?? this.atlas.aliasShowing(entity);
  }

  private faceInParent(entity: Entity): Entity | undefined {
    const { parent, name } = entity;
    if (!parent) return entity;
    const outer = this.faceOf(parent);
    if (outer === parent) return entity;
    if (isMember(entity)) {
      return outer?.kind === "type" ? outer.members.find((member) => member.name === name) : undefined;
    }
    if (entity.kind === "module" && entity.role === "parameter") {
      return outer?.kind === "module" || outer?.kind === "module-type"
        ? bodyOf(outer).parameters[entity.index - 1]
        : undefined;
    }
    const included = parent.kind === "module" ? this.atlas.includeShowing(parent) : undefined;
    const twin = (outer && isContainer(outer) ? signatureOf(outer) : included)?.find(NAMESPACES[entity.kind], name);
    return twin?.status === "shown" ? twin : undefined;
  }

  private directLink(face: Entity | undefined): Link | undefined {
    if (!face) return undefined;
    if (isContainer(face) && face.page) return { page: face.page, anchor: undefined };
    return face.address ?? this.distantLink(face);
  }

  private readonly distantLink = memoised((face: Entity): Link | undefined => {
    const trail = this.trailOf(face);
    const [root] = trail;
    if (root?.kind !== "module" || root.role !== "unit") return undefined;
    const { library } = root.scope.signature.origin;
    if (!this.documented.has(library))
      return publishedUrl(library, trail, this.urlPatterns, isContainer(face) && showsContent(face));
    // An inherited method, or a member past the expansion budget: the nearest place that has an address.
    const outer = trail.findLast((entity) => entity.address);
    return outer && this.directLink(outer);
  });
}

/** `entity` is declared on the reader's page or on one around it, where it needs no canonical name. */
function encloses(entity: Entity, reader: Container | undefined): boolean {
  if (entity.kind === "type" && canonicalOf(entity)) return false;
  const home = isMember(entity) ? entity.parent.parent : entity.parent;
  for (let outer = reader; outer; outer = outer.parent)
    if (outer === home) return entity.kind !== "module" || !canonicalOf(entity);
  return false;
}

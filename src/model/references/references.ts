// Links for references, and a ledger of those that fail. A comment may be shown in many places, and its reference is
// at fault only if it leads nowhere from all of them.
import type { Finding } from "../../diagnostics/finding.js";
import type { Reference, Target } from "../../markup/nodes.js";
import type { Source } from "../../source/source.js";
import type { Link } from "../address.js";
import type { Libraries } from "../libraries.js";
import type { Links } from "../links.js";
import { isPredefinedName } from "../predefined.js";
import { ambiguous, hidden, unresolved } from "./complaints.js";
import type { Referent, Whereabouts } from "./referents.js";
import type { Miss, Resolver } from "./resolver.js";
import { mayBeStandard } from "./standard-names.js";

export interface Resolution {
  referent: Referent;
  link: Link | undefined;
}

/** From worst to best; the best of a reference's outcomes is the one that counts. */
const OUTCOMES = ["unresolved", "hidden", "ambiguous", "sound"] as const;

interface Outcome {
  kind: (typeof OUTCOMES)[number];
  source: Source;
  /** Spelling hints are slow, so a finding is worded only once it is sure to stand. */
  finding?: (withHint: boolean) => Finding;
}

/** Each hint takes a pass over every name in scope. */
const MAX_SPELLING_HINTS = 500;

export class References {
  private readonly ledger = new Map<Reference, Outcome>();

  constructor(
    private readonly resolver: Resolver,
    private readonly links: Links,
    private readonly libraries: Libraries,
  ) {}

  findings(isReported: (source: Source) => boolean): Finding[] {
    let misses = 0;
    return [...this.ledger.values()].flatMap(({ kind, source, finding }) =>
      finding && isReported(source) ? finding(kind === "unresolved" && ++misses <= MAX_SPELLING_HINTS) : [],
    );
  }

  resolve(reference: Reference, source: Source, where: Whereabouts): Resolution | undefined {
    if (reference.target.segments.length === 0) return undefined;
    const outcome = this.resolver.resolve(
      reference.target,
      where,
      (referent) => this.linkTo(referent, where) !== undefined,
    );
    if ("layers" in outcome) {
      const resolves = (target: Target): boolean => "referent" in this.resolver.resolve(target, where, () => true);
      if (this.isExcused(reference, outcome, where)) this.record(reference, { kind: "sound", source });
      else
        this.record(reference, {
          kind: "unresolved",
          source,
          finding: (withHint) =>
            unresolved(reference, source, withHint ? outcome : { ...outcome, layers: [] }, resolves),
        });
      return undefined;
    }
    const { referent, rivals } = outcome;
    const link = this.linkTo(referent, where, reference.target.segments.at(-1)?.kind === "extension-decl");
    if (!link && "scope" in referent && this.links.isDocumented(referent) && !where.scopes[0]?.signature.copied) {
      this.record(reference, { kind: "hidden", source, finding: () => hidden(reference, source) });
    } else if (rivals.length > 0) {
      this.record(reference, { kind: "ambiguous", source, finding: () => ambiguous(reference, source, outcome) });
    } else this.record(reference, { kind: "sound", source });
    return { referent, link };
  }

  /** The exception after `@raise`. It is often a pattern or plain words, so a miss is no fault. */
  resolveRaised({ target }: Reference, where: Whereabouts): Link | undefined {
    const last = target.segments.at(-1);
    if (!last) return undefined;
    const segments = target.segments.with(-1, { kind: "extension", name: last.name });
    const outcome = this.resolver.resolve({ location: target.location, segments }, where, () => true);
    return "referent" in outcome ? this.linkTo(outcome.referent, where) : undefined;
  }

  private linkTo(referent: Referent, { page }: Whereabouts, toExtensionDeclaration = false): Link | undefined {
    const reader = page.kind === "page" ? undefined : page;
    if (referent.kind === "page" || referent.kind === "asset") return { page: referent.path, anchor: undefined };
    if (referent.kind === "section") {
      if (referent.page) return { page: referent.page, anchor: referent.name };
      const outer = referent.owner.kind === "page" ? undefined : this.links.linkTo(referent.owner, reader);
      return outer && "url" in outer ? { url: `${outer.url}#${encodeURIComponent(referent.name)}` } : undefined;
    }
    const link = this.links.linkTo(referent, reader);
    if (!toExtensionDeclaration || referent.kind !== "extension" || !link || "url" in link) return link;
    const entry = referent.scope.signature.entries.find(
      (each) => each.kind === "extension" && each.constructors.includes(referent),
    );
    return entry?.kind === "extension"
      ? { page: link.page, anchor: `extension-decl-${entry.constructors[0]?.name}` }
      : link;
  }

  /** The name may well exist, in something that we cannot read. */
  private isExcused({ target }: Reference, { index, layers }: Miss, { scopes }: Whereabouts): boolean {
    if (layers.some((layer) => layer.incomplete)) return true;
    const { name = "", kind = "module" } = target.segments[0] ?? {};
    const { project } = this.libraries;
    if (project.hasPageElsewhere(target.segments[index]?.name ?? "")) return true;
    const libraries = scopes[0] ? [scopes[0].signature.origin.library] : project.libraries;
    const absent = libraries.flatMap((library) => project.dependenciesOf(library).absent);
    if (index > 0 || target.location) return absent.includes(name.toLowerCase());
    if (isPredefinedName(name) || (!this.libraries.standard() && mayBeStandard(name))) return true;
    if (kind !== "module" || !/^[A-Z]/.test(name)) return false;
    return absent.length > 0 || libraries.some((library) => library.missingModules?.includes(name));
  }

  private record(reference: Reference, outcome: Outcome): void {
    const known = this.ledger.get(reference);
    if (!known || OUTCOMES.indexOf(outcome.kind) > OUTCOMES.indexOf(known.kind)) this.ledger.set(reference, outcome);
  }
}

// Types as a page shows them: substitutions made, hidden abbreviations written out, and every path linked.

import { GENERATED } from "../../syntax/attributes.js";
import { pathText } from "../../syntax/paths.js";
import type { Constructor, PackageType, Path, Type, TypeDeclaration } from "../../syntax/tree.js";
import {
  type Container,
  createModule,
  type Entity,
  isContainer,
  type Namespace,
  readsAsDefinition,
  type TypeEntity,
} from "../entities.js";
import { signatureOf } from "../expansion.js";
import type { Links } from "../links.js";
import { findEntity, findModule } from "../lookup.js";
import { linkedPath, Namer } from "../naming.js";
import { isPredefinedPath } from "../predefined.js";
import { isPlainPath, type Scope, scopeOfPath } from "../scope.js";
import { scopeOpening, scopeWith } from "../signature.js";
import {
  equationOf,
  freshName,
  hidesVariable,
  mapConstructor,
  mapDeclaration,
  mapParts,
  type Named,
  renamed,
  someOf,
  substituteVariables,
  variable,
  variablesOf,
  withAttributesOf,
  withEnds,
} from "../types.js";
import { isHiddenBy } from "../visibility.js";
import { inheritedRows, isNameless, isTooLarge, usesOf, withArguments, withName } from "./unfolding.js";

/** What a type's name comes to on one page. */
export interface Mention {
  written: string;
  isAtHome: boolean;
  shown: Path;
  /** The abbreviation to write out in its place, if it is one that readers cannot look up. */
  opaque: TypeEntity | undefined;
}

/** How many abbreviations one type may have written out; a chain of them can double at each step. */
const MAX_UNFOLDINGS = 200;

/** How deep in a type one may still be written out: each can be nested up to the parser's limit. */
const MAX_UNFOLDING_DEPTH = 200;

export class TypePresenter {
  protected readonly namer: Namer;
  private readonly mentions = new Map<Entity | string, Mention>();
  private readonly mentionsByScope = new Map<Scope, Map<string, Mention>>();
  private readonly unfolding: TypeEntity[] = [];
  private unfoldings = 0;
  private depth = 0;
  private whole: Type | undefined = undefined;
  private variablesInUse: Set<string> | undefined = undefined;
  /** Whether the type at hand mentions one of a functor's argument that was written in place. */
  private hasNameless = false;

  constructor(
    protected readonly links: Links,
    protected readonly page: Container,
  ) {
    this.namer = new Namer(links, page);
  }

  type(type: Type, scope: Scope): Type {
    this.begin(type);
    const { variables } = scope.signature;
    return this.part(variables ? substituteVariables(type, variables) : type, scope);
  }

  /** `self` is the entity declared, to which an equation need not point. */
  declaration(declaration: TypeDeclaration, scope: Scope, self?: TypeEntity): TypeDeclaration {
    const { manifest, representation } = declaration;
    if (manifest) this.begin(manifest);
    const equation = manifest && (self ? this.equation(manifest, scope, self) : this.part(manifest, scope));
    // As in the compiler, a type that only a nameless module could describe is abstract.
    const isLost = self && equation && this.hasNameless;
    const shown = mapDeclaration(declaration, (type) => (type === manifest ? type : this.type(type, scope)));
    shown.manifest = isLost ? undefined : equation;
    shown.private &&= shown.manifest !== undefined || representation.kind !== "abstract";
    return shown;
  }

  /** One that rebinds another is shown with that one's arguments. */
  constructorOf(declaration: Constructor, scope: Scope): Constructor {
    const original = declaration.rebinds && findEntity("constructor", declaration.rebinds, scope);
    if (original?.kind === "exception" || original?.kind === "extension") {
      const shown = scope.signature.origin.guard.enter(original, () =>
        this.constructorOf(original.declaration, original.scope),
      );
      if (shown && !shown.rebinds) return { ...shown, name: declaration.name, attributes: declaration.attributes };
    }
    const shown = mapConstructor(declaration, (type) => this.type(type, scope));
    shown.rebinds &&= this.namer.path("constructor", shown.rebinds, scope);
    return shown;
  }

  /** A page names the same few types over and over, so each is looked up once in a scope. */
  mention(path: Path, within: Scope, written = pathText(path)): Mention {
    const scope = scopeOfPath(path, within);
    // The parts of a longer path may each bring a scope along, and the compiler's own types heed none.
    if (path.kind === "name" ? isPredefinedPath(path) : !isPlainPath(path)) return this.lookUp(path, scope, written);
    let mentions = this.mentionsByScope.get(scope);
    if (!mentions) {
      mentions = new Map();
      this.mentionsByScope.set(scope, mentions);
    }
    let mention = mentions.get(written);
    if (!mention) {
      mention = this.lookUp(path, scope, written);
      mentions.set(written, mention);
    }
    return mention;
  }

  /** Scopes that find the same type share its mention. */
  private lookUp(path: Path, scope: Scope, written: string): Mention {
    const entity = isPredefinedPath(path) ? undefined : findEntity("type", path, scope);
    const { signature } = scope;
    const isAtHome = !signature.copied && signature.owner === this.page;
    // With no entity, `X.t` may still start with a functor's argument, which is another in each scope.
    const known = entity || path.kind === "name" ? this.mentions.get(entity ?? written) : undefined;
    if (known && known.written === written && known.isAtHome === isAtHome) return known;
    const isHidden = entity !== undefined && isHiddenBy(path, scope, entity);
    const opaque = entity?.kind === "type" && (isHidden || readsAsDefinition(entity)) ? entity : undefined;
    const shown = entity || path.kind !== "name" ? this.namer.pathTo(entity, "type", path, scope, isHidden) : path;
    const mention = { written, isAtHome, shown, opaque };
    this.mentions.set(entity ?? written, mention);
    return mention;
  }

  /** The left side of a constraint, linked to the member of `base` that it is about. */
  protected fragment(namespace: Namespace, path: Path, base: Entity | undefined): Path {
    const member = (space: Namespace, part: Path): Entity | undefined => {
      const parent = part.kind === "dot" ? member("module", part.parent) : base;
      return part.kind !== "apply" && parent && isContainer(parent)
        ? signatureOf(parent)?.find(space, part.name)
        : undefined;
    };
    const entity = member(namespace, path);
    return linkedPath(path, entity && this.links.linkTo(entity, this.page));
  }

  private begin(whole: Type): void {
    this.unfoldings = 0;
    this.whole = whole;
    this.variablesInUse = undefined;
    this.hasNameless = false;
  }

  /** An equation with a hidden type, or with the declared type's own original, says only what that one says. */
  private equation(type: Type, scope: Scope, self: TypeEntity): Type | undefined {
    if (type.kind !== "named" || isPredefinedPath(type.path)) return this.part(type, scope);
    const entity = findEntity("type", type.path, scope);
    if (entity?.kind !== "type" || entity === self) return this.part(type, scope);
    const isOpaque =
      readsAsDefinition(entity) || isHiddenBy(type.path, scope, entity) || this.links.faceOf(entity) === self;
    if (!isOpaque) return this.part(type, scope);
    return this.unfold(entity, type, scope, self);
  }

  private part(type: Type, scope: Scope): Type {
    if (type.kind === "variable") return type;
    this.depth++;
    const shown =
      type.kind === "named"
        ? this.named(type, scope)
        : type.kind === "arrow"
          ? withEnds(type, this.part(type.argument, scope), this.part(type.result, scope))
          : this.rarer(type, scope);
    this.depth--;
    return shown;
  }

  private rarer(type: Type, scope: Scope): Type {
    switch (type.kind) {
      case "class":
        return this.named(type, scope);
      case "package":
        return { ...type, package: this.package(type.package, scope) };
      case "dependent-arrow": {
        const definition = { type: { kind: "named" as const, path: type.package.path, ...GENERATED }, scope };
        const module = createModule("parameter", {
          name: type.name,
          node: type,
          scope,
          parent: undefined,
          definition: () => definition,
        });
        return {
          ...type,
          package: this.package(type.package, scope),
          result: this.part(type.result, scopeWith(scope, module)),
        };
      }
      case "open": {
        const outer = scopeOfPath(type.path, scope);
        const module = findModule(type.path, outer);
        const inner = scopeOpening(outer, () => module && signatureOf(module));
        return { ...type, path: this.namer.path("module", type.path, outer), type: this.part(type.type, inner) };
      }
      default: {
        const shown = mapParts(type, (part) => this.part(part, scope));
        return shown.kind === "variant" && shown.rows.some(inheritedRows)
          ? { ...shown, rows: shown.rows.flatMap((row) => inheritedRows(row) ?? row) }
          : shown;
      }
    }
  }

  private named(type: Named, scope: Scope): Type {
    const { shown, opaque } = this.mention(type.path, scope);
    const unfolded = opaque && this.unfold(opaque, type, scope);
    if (unfolded) return unfolded;
    if (opaque && isNameless(opaque)) this.hasNameless = true;
    if (type.arguments.length === 0) return renamed(type, shown, type.arguments);
    const shownArguments = type.arguments.slice();
    let at = 0;
    for (const argument of type.arguments) shownArguments[at++] = this.part(argument, scope);
    return renamed(type, shown, shownArguments);
  }

  /** What `use` abbreviates; in the equation of `self`, if that is given. */
  private unfold(entity: TypeEntity, use: Named, scope: Scope, self?: TypeEntity): Type | undefined {
    const { parameters } = entity.declaration;
    const manifest = equationOf(entity.declaration);
    if (this.depth > MAX_UNFOLDING_DEPTH) return undefined;
    if (!manifest || this.unfolding.includes(entity) || ++this.unfoldings > MAX_UNFOLDINGS) return undefined;
    this.unfolding.push(entity);
    const body = self ? this.equation(manifest, entity.scope, self) : this.part(manifest, entity.scope);
    this.unfolding.pop();
    if (!body) return undefined;
    if (body.kind === "named" && body.arguments.length === 0) return withAttributesOf(use, body);
    const replacements = new Map<string, Type>();
    let at = 0;
    for (const { name } of parameters) {
      // One `_` may stand for all of a type's arguments.
      const argument = use.arguments[at++] ?? use.arguments.find(({ kind }) => kind === "any");
      if (!name || !argument) continue;
      const shown = this.part(argument, scope);
      const mustShare = someOf(shown, hidesVariable) && usesOf(name, body) > 1;
      replacements.set(name, mustShare ? withName(shown, this.freshVariable(name, use)) : shown);
    }
    const unfolded = withArguments(body, replacements) ?? this.substituted(body, replacements, use);
    return isTooLarge(unfolded) ? undefined : withAttributesOf(use, unfolded);
  }

  /** The variables of `body` that are no parameters are renamed, so that they capture none around the use. */
  private substituted(body: Type, replacements: Map<string, Type>, use: Type): Type {
    for (const name of variablesOf(body)) {
      if (!replacements.has(name)) replacements.set(name, variable(this.freshVariable(name, use)));
    }
    return substituteVariables(body, replacements);
  }

  private freshVariable(like: string, use: Type): string {
    this.variablesInUse ??= variablesOf(this.whole ?? use);
    return freshName(like, this.variablesInUse);
  }

  private package({ path, constraints }: PackageType, scope: Scope): PackageType {
    let entity = findEntity("module-type", path, scope);
    const substitute = entity?.kind === "module-type" && readsAsDefinition(entity) ? entity.definition() : undefined;
    const shown =
      substitute?.type.kind === "named" ? { path: substitute.type.path, scope: substitute.scope } : { path, scope };
    if (substitute) entity = findEntity("module-type", shown.path, shown.scope);
    return {
      path: this.namer.path("module-type", shown.path, shown.scope),
      constraints: constraints.map(({ path, type }) => ({
        path: this.fragment("type", path, entity),
        type: this.part(type, scope),
      })),
    };
  }
}

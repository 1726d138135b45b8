// The one top-down pass of the context-free rules. What a rule gives is itself rewritten, so rules compose.
import { alternatives } from "../diagnostics/spelling.js";
import type { Attribute, Item, ModuleExpression, ModuleType, Node } from "../syntax/tree.js";
import { standsFor, usesOf } from "./declarations.js";
import type { FileRun } from "./file-run.js";
import { extensionOf, type Inner, NodeMapper } from "./node-mapper.js";
import type { Addition, Context, FileContext, Nodes, Replacement, Rule, Substitution } from "./plugin.js";
import { checkedItems, checkedNode } from "./results.js";
import type { Owned, RuleTable } from "./rule-table.js";

/** How often a rule's result may call for another rule, one inside the other. */
const EXPANSION_DEPTH = 100;

/** How many more results than characters a file may have. It ends a rule whose results the mapper postpones. */
const SPARE_STEPS = 10_000;

const CODE: ReadonlySet<Context> = new Set(["binding", "expression", "pattern"]);

/** A rule, the attribute or extension node that called for it, and what it gave. */
interface Applied<Result> {
  rule: Rule;
  use: Attribute;
  result: Result;
}

export class RulePass extends NodeMapper {
  private within: FileContext["within"];
  private depth = 0;
  private steps = 0;
  /** Rules that went past the limit. They stop for good, since a result with two calls would double at each level. */
  private readonly runaways = new Set<Rule>();

  constructor(
    private readonly rules: RuleTable,
    private readonly run: FileRun,
    private readonly entersCode: boolean,
  ) {
    super();
    this.within = run.file.kind === "interface" ? "signature" : "structure";
  }

  override items(items: Item[]): Item[] {
    const rewritten: Item[] = [];
    for (const item of items) {
      // The built-in rules are about types and the modules that hold them.
      if (!this.entersCode && (item.kind === "value" || item.kind === "let")) rewritten.push(item);
      else for (const each of this.rewriteItem(item)) rewritten.push(each);
    }
    return rewritten.length === items.length && rewritten.every((item, at) => item === items[at]) ? items : rewritten;
  }

  override moduleType(node: ModuleType): ModuleType {
    return this.inside("signature", () => super.moduleType(node));
  }

  override moduleExpression(node: ModuleExpression): ModuleExpression {
    return this.inside("structure", () => super.moduleExpression(node));
  }

  protected node<Where extends Inner>(
    context: Where,
    node: Nodes[Where],
    descend: (node: Nodes[Where]) => Nodes[Where],
  ): Nodes[Where] {
    if (!this.entersCode && CODE.has(context)) return node;
    const applied = this.substitute(context, node);
    if (!applied) return descend(node);
    // Below an item, a replacement is one node of the same kind.
    return this.deeper(applied, (result: unknown) => this.node(context, result as typeof node, descend)) ?? node;
  }

  private rewriteItem(written: Item): Item[] {
    const applied = this.substitute("item", written);
    if (applied) return this.deeper(applied, (result) => this.items(result)) ?? [written];
    // Children first, so that a deriver sees the type that `[%import]` gave.
    const item = this.item(written);
    return [item, ...this.rules.additions.flatMap((addition) => this.add(addition, item))];
  }

  private substitute<Where extends Context>(
    context: Where,
    node: Nodes[Where],
  ): Applied<Replacement<Where>> | undefined {
    for (const owned of node.attributes.length > 0 ? this.rules.substitutions("replace", context) : []) {
      const [use] = usesOf(owned.rule.declaration, node.attributes);
      const applied = use && this.apply(owned, use, { ...node, attributes: node.attributes.filter((a) => a !== use) });
      if (applied) return applied;
    }
    const extension = extensionOf(node);
    const expander = extension && this.expanderOf(context, extension);
    return expander && this.apply(expander, extension, node);
  }

  private expanderOf<Where extends Context>(context: Where, use: Attribute): Owned<Substitution<Where>> | undefined {
    const nameOf = ({ rule }: Owned<Substitution<Where>>): string => rule.declaration.name;
    const candidates = this.rules
      .substitutions("expand", context)
      .filter((owned) => standsFor(use.name, nameOf(owned)));
    const chosen = candidates[1] ? candidates.find((owned) => nameOf(owned) === use.name) : candidates[0];
    if (!chosen && candidates[1]) {
      this.run.report("rewrite-error", `\`${use.name}\` could be ${alternatives(candidates.map(nameOf))}.`, use);
    }
    return chosen;
  }

  private apply<Where extends Context>(
    { plugin, rule }: Owned<Substitution<Where>>,
    use: Attribute,
    node: Nodes[Where],
  ): Applied<Replacement<Where>> | undefined {
    if (this.runaways.has(rule)) return undefined;
    const result = this.run.attempt({ plugin, at: use, within: this.within }, (file) => {
      const value = this.run.valueOf(rule.declaration, use);
      const given = value === undefined ? undefined : rule.apply(value, node, file);
      if (given === undefined) return undefined;
      return rule.declaration.context === "item" ? checkedItems(given) : checkedNode(given);
    });
    return result === undefined ? undefined : { rule, use, result };
  }

  private add({ plugin, rule }: Owned<Addition>, item: Item): Item[] {
    const uses = membersOf(item, rule.declaration.context).flatMap((node) => usesOf(rule.declaration, node.attributes));
    const [use] = uses;
    if (!use || this.runaways.has(rule)) return [];
    const result = this.run.attempt({ plugin, at: use, within: this.within }, (file) => {
      const values = uses
        .map((each) => this.run.valueOf(rule.declaration, each))
        .filter((value) => value !== undefined);
      return values.length > 0 ? checkedItems(rule.apply(values, item, file)) : [];
    });
    return (result && this.deeper({ rule, use, result }, (added) => this.items(added))) ?? [];
  }

  private deeper<Given, Result>(
    { rule, use, result }: Applied<Given>,
    go: (given: Given) => Result,
  ): Result | undefined {
    if (this.depth === EXPANSION_DEPTH || this.steps++ > this.run.file.source.text.length + SPARE_STEPS) {
      this.runaways.add(rule);
      this.run.report("rewrite-error", `\`${use.name}\` goes on expanding, so it is stopped here.`, use);
      return undefined;
    }
    this.depth++;
    const rewritten = go(result);
    this.depth--;
    return rewritten;
  }

  private inside<Result>(within: FileContext["within"], go: () => Result): Result {
    const outer = this.within;
    this.within = within;
    const result = go();
    this.within = outer;
    return result;
  }
}

/** The nodes of an item that may carry an attribute declared for `context`. */
function membersOf(item: Item, context: Context): readonly Node[] {
  if (context === "item") return [item];
  switch (item.kind) {
    case "type":
      return context === "typeDeclaration" ? item.declarations : [];
    case "module":
      return context === "moduleDeclaration" ? item.declarations : [];
    case "class":
    case "class-type":
      return context === "classDeclaration" ? item.declarations : [];
    case "let":
      return context === "binding" ? item.bindings : [];
    case "exception":
      return context === "constructorDeclaration" ? [item.declaration] : [];
    case "extension":
      return context === "constructorDeclaration" ? item.constructors : [];
    default:
      return [];
  }
}

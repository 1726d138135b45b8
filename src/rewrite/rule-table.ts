import { Refusal } from "../diagnostics/finding.js";
import { remember } from "../source/memo.js";
import type { Addition, Context, Declaration, Plugin, Rule, Substitution } from "./plugin.js";

export interface Owned<Value> {
  plugin: string;
  rule: Value;
}

/** Every plugin's context-free rules, by what they apply to. */
export class RuleTable {
  readonly additions: Owned<Addition>[] = [];
  private readonly byTarget = new Map<string, Owned<Substitution>[]>();
  /** The last part of each rule's name, which every use of it must spell. */
  private readonly words = new Set<string>();
  private readonly declarers = new Map<string, { plugin: string; declaration: Declaration }>();

  constructor(plugins: readonly Plugin[]) {
    for (const { name, attributes = [], rules = [] } of plugins) {
      for (const attribute of attributes) this.claim(name, "attribute", attribute);
      for (const rule of rules) this.add(name, rule);
    }
  }

  substitutions<Where extends Context>(kind: Substitution["kind"], context: Where): Owned<Substitution<Where>>[] {
    const rules = this.byTarget.get(`${kind} ${context}`) ?? [];
    return rules.filter((owned): owned is Owned<Substitution<Where>> => owned.rule.declaration.context === context);
  }

  /** False when no rule can apply to a file with this text. */
  mayApplyTo(text: string): boolean {
    for (const word of this.words) {
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
        if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
      }
    }
    return false;
  }

  private add(plugin: string, rule: Rule): void {
    const { name, context } = rule.declaration;
    this.claim(plugin, rule.kind === "expand" ? "extension" : "attribute", rule.declaration);
    this.words.add(name.slice(name.lastIndexOf(".") + 1));
    if (rule.kind === "derive") this.additions.push({ plugin, rule });
    else remember(this.byTarget, `${rule.kind} ${context}`, () => []).push({ plugin, rule });
  }

  /** One declaration may serve several rules, but a name has only one declaration in each context. */
  private claim(plugin: string, sort: "attribute" | "extension", declaration: Declaration): void {
    const { name, context } = declaration;
    if (!/^[\w']+(\.[\w']+)*$/.test(name)) {
      throw new Refusal(`the plugin \`${plugin}\` declares \`${name}\`, which is not a name.`);
    }
    const key = `${sort} ${context} ${name}`;
    const first = this.declarers.get(key);
    if (first && first.declaration !== declaration) {
      throw new Refusal(
        `the plugin \`${plugin}\` declares the ${sort} \`${name}\` for \`${context}\`, as \`${first.plugin}\` already does.`,
      );
    }
    this.declarers.set(key, { plugin, declaration });
  }
}

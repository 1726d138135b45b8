import { CONTENT_RULES } from "./rules/content.js";
import { PLACEMENT_RULES } from "./rules/placement.js";
import { PROJECT_RULES } from "./rules/project.js";
import { REWRITING_RULES } from "./rules/rewriting.js";
import type { Rule } from "./rules/rule.js";

/** Every built-in rule by its name, in the manual's order. */
export const CATALOGUE: ReadonlyMap<string, Rule> = new Map(
  [...PLACEMENT_RULES, ...CONTENT_RULES, ...PROJECT_RULES, ...REWRITING_RULES].map((rule) => [rule.name, rule]),
);

// The catalogue as people read it: in a terminal, and as a page of the manual.
import { CATALOGUE } from "./catalogue.js";
import type { Example, Level, Rule } from "./rules/rule.js";

const WIDTH = 80;

const LEVELS: Record<Level, string> = {
  error: "An error by default.",
  warning: "A warning by default.",
  note: "A note by default, which fails no command.",
  off: "Off by default.",
};

const LANGUAGES: Record<string, string> = { ml: "ocaml", mli: "ocaml", md: "markdown", mjs: "js", toml: "toml" };

/** For `--explain`. */
export function explanationOf(rule: Rule): string {
  const examples = examplesOf(rule, (text) => text.trimEnd().replace(/^(?=.)/gm, "    "));
  return `${[`${rule.name}: ${rule.summary}`, ...paragraphsOf(rule), ...examples].join("\n\n")}\n`;
}

/** For `--rules`. */
export function listOf(rules: readonly Pick<Rule, "name" | "level" | "summary">[]): string {
  const width = Math.max(...rules.map(({ name }) => name.length));
  return rules.map(({ name, level, summary }) => `${name.padEnd(width)}  ${level.padEnd(7)}  ${summary}\n`).join("");
}

/** docs/rules.md */
export function rulesPage(): string {
  const rules = [...CATALOGUE.values()];
  const rows = rules.map(({ name, level, fix, summary }) => [`[${name}](#${name})`, level, fix ? "yes" : "", summary]);
  const parts = [
    "<!-- Made from src/diagnostics/rules/. After a change there, run `npx vitest run catalogue --update`. -->",
    "# Lint rules",
    "`mlidoc lint --explain RULE` prints an entry of this page. [Linting](lint.md) says how to set the levels.",
    table(["rule", "default", "fix", "reports that"], rows),
    ...rules.flatMap(section),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** Aligned, as the formatter would have it. */
function table(head: string[], rows: string[][]): string {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

function section(rule: Rule): string[] {
  const fenced = (text: string, file: string): string => {
    const language = LANGUAGES[file.slice(file.lastIndexOf(".") + 1)] ?? "text";
    return `\`\`\`${language}\n${text}\`\`\``;
  };
  return [`## ${rule.name}`, `${rule.summary}.`, ...paragraphsOf(rule), ...examplesOf(rule, fenced)];
}

function paragraphsOf({ explanation, level, number, fix }: Rule): string[] {
  const facts = [
    LEVELS[level],
    number && `It is part of the compiler's warning ${number}.`,
    fix && `\`--fix\` ${fix}.`,
  ];
  return [explanation, facts.filter(Boolean).join(" ")].map(wrapped);
}

/** The right example leaves out the files that it does not change. */
function examplesOf({ wrong, right }: Rule, block: (text: string, file: string) => string): string[] {
  const shown = (verdict: string, [file, content]: [string, Example[string]]): string =>
    typeof content === "string"
      ? `${verdict}, in \`${file}\`:\n\n${block(content, file)}`
      : `${verdict}: \`${file}\` is a symbolic link to \`${content.linkTo}\`.`;
  const changed = Object.entries(right).filter(([file, content]) => wrong[file] !== content);
  const removed = Object.keys(wrong).filter((file) => !(file in right));
  return [
    ...Object.entries(wrong).map((entry, index) => shown(index === 0 ? "Wrong" : "With this", entry)),
    ...changed.map((entry) => shown("Right", entry)),
    ...removed.map((file) => `Right: there is no \`${file}\`.`),
  ];
}

/** Code between backquotes stays on one line. */
function wrapped(paragraph: string): string {
  const lines: string[] = [];
  for (const word of paragraph.match(/(?:`[^`]*`|\S)+/g) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.join("\n");
}

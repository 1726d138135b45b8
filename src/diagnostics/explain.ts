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
  const shown = (title: string, example: Example): string[] =>
    Object.entries(example).map(
      ([file, text]) => `${title}, in ${file}:\n\n${text.trimEnd().replace(/^(?=.)/gm, "    ")}`,
    );
  const parts = [...paragraphsOf(rule).map(wrapped), ...shown("Wrong", rule.wrong), ...shown("Right", changes(rule))];
  return `${rule.name}: ${rule.summary}\n\n${parts.join("\n\n")}\n`;
}

/** For `--rules`. */
export function listOf(rules: readonly Pick<Rule, "name" | "level" | "summary">[]): string {
  const width = Math.max(...rules.map(({ name }) => name.length));
  return rules.map(({ name, level, summary }) => `${name.padEnd(width)}  ${level.padEnd(7)}  ${summary}\n`).join("");
}

/** docs/rules.md */
export function rulesPage(): string {
  const rules = [...CATALOGUE.values()];
  const rows = rules.map(
    ({ name, level, fix, summary }) => `| [${name}](#${name}) | ${level} | ${fix ? "yes" : ""} | ${summary} |`,
  );
  const parts = [
    "<!-- Made from src/diagnostics/rules/. After a change there, run `npx vitest run catalogue --update`. -->",
    "# Lint rules",
    "`mlidoc lint --explain RULE` prints an entry of this page. [Linting](lint.md) says how to set the levels.",
    ["| rule | default | fix | reports that |", "| --- | --- | --- | --- |", ...rows].join("\n"),
    ...rules.flatMap(section),
  ];
  return `${parts.join("\n\n")}\n`;
}

function section(rule: Rule): string[] {
  const fenced = (title: string, example: Example): string[] =>
    Object.entries(example).map(([file, text]) => {
      const language = LANGUAGES[file.slice(file.lastIndexOf(".") + 1)] ?? "text";
      return `${title}, in \`${file}\`:\n\n\`\`\`${language}\n${text}\`\`\``;
    });
  const prose = [`${rule.summary}.`, ...paragraphsOf(rule)].map(wrapped);
  return [`## ${rule.name}`, ...prose, ...fenced("Wrong", rule.wrong), ...fenced("Right", changes(rule))];
}

function paragraphsOf({ explanation, level, number, fix }: Rule): string[] {
  const facts = [
    LEVELS[level],
    number && `It is part of the compiler's warning ${number}.`,
    fix && `\`--fix\` ${fix}.`,
  ];
  return [explanation, facts.filter(Boolean).join(" ")];
}

/** The right example, less the files that were right already. */
function changes({ wrong, right }: Rule): Example {
  return Object.fromEntries(Object.entries(right).filter(([file, text]) => wrong[file] !== text));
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

import type { Finding } from "../diagnostics/finding.js";
import type { Item } from "../syntax/tree.js";
import { janeStreet } from "./derivers/jane-street.js";
import { ppxDeriving } from "./derivers/ppx-deriving.js";
import { yojson } from "./derivers/yojson.js";
import { derivingWith } from "./deriving.js";
import { EmbeddedFindings } from "./embedded.js";
import { FileRun, type ParsedFile } from "./file-run.js";
import { ppxImport } from "./import/plugin.js";
import type { Plugin, Surroundings } from "./plugin.js";
import { checkedItems } from "./results.js";
import { RulePass } from "./rule-pass.js";
import { RuleTable } from "./rule-table.js";

const BUILT_IN: readonly Plugin[] = [ppxImport, ppxDeriving, janeStreet, yojson];

export interface Rewritten {
  items: Item[];
  findings: Finding[];
}

/** Runs the built-in plugins and a user's over parsed files. Within a phase, plugins go in the order given. */
export class Rewriter {
  private readonly rules: RuleTable;
  /** The built-in rules concern declarations alone. */
  private readonly entersCode: boolean;

  constructor(
    private readonly plugins: readonly Plugin[],
    private readonly cookies: ReadonlyMap<string, string>,
  ) {
    const all = [...BUILT_IN, ...plugins];
    this.rules = new RuleTable([derivingWith(all), ...all]);
    this.entersCode = plugins.some(({ rules }) => rules?.length);
  }

  lint(file: ParsedFile, surroundings: Surroundings): Finding[] {
    const run = new FileRun(file, surroundings, this.cookies);
    for (const { name, lint = [] } of this.plugins) {
      for (const rule of lint) {
        run.attempt({ plugin: name, rule: rule.name }, (context) => rule.check(file.items, context));
      }
    }
    return run.findings;
  }

  rewrite(file: ParsedFile, surroundings: Surroundings): Rewritten {
    const run = new FileRun(file, surroundings, this.cookies);
    const { text } = file.source;
    let items = this.phase("before", run, this.phase("preprocess", run, file.items));
    if (items !== file.items || this.rules.mayApplyTo(text)) {
      items = this.walk(run, items, new RulePass(this.rules, run, this.entersCode));
    }
    items = this.phase("after", run, this.phase("wholeFile", run, items));
    const mayHoldFindings = this.plugins.length > 0 && items !== file.items;
    if (mayHoldFindings || text.includes("ocaml.error") || text.includes("ppwarning")) {
      items = this.walk(run, items, new EmbeddedFindings(run));
    }
    return { items, findings: run.findings };
  }

  private phase(name: "preprocess" | "before" | "wholeFile" | "after", run: FileRun, given: Item[]): Item[] {
    return this.plugins.reduce((items, plugin) => {
      const pass = plugin[name];
      return (pass && run.attempt({ plugin: plugin.name }, (file) => checkedItems(pass(items, file)))) ?? items;
    }, given);
  }

  /** A malformed node deep in a plugin's result shows only here, where any of them may have made it. */
  private walk(run: FileRun, items: Item[], mapper: RulePass | EmbeddedFindings): Item[] {
    const plugin = this.plugins.map(({ name }) => name).join("` or `") || "deriving";
    return run.attempt({ plugin }, () => mapper.items(items)) ?? run.file.items;
  }
}

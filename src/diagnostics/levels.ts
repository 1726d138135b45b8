import { CATALOGUE } from "./catalogue.js";
import type { Level, Rule, Severity } from "./rules/rule.js";
import { didYouMean, nearMisses } from "./spelling.js";
import type { Switch } from "./switches.js";

/** As in the compiler, a rule that is off remembers whether it would be an error. */
interface State {
  enabled: boolean;
  severity: Severity;
}

/** Stands for every rule that nobody declared. */
const UNDECLARED = "";

/** How loud each rule is. Every change gives new levels, so that a part of a file can have its own. */
export class Levels {
  private constructor(
    private readonly states: ReadonlyMap<string, State>,
    /** The rules that `only` chose. No later change brings another back. */
    readonly chosen?: ReadonlySet<string>,
  ) {}

  /** The default levels of the catalogue's rules and of those that plugins add. Any other rule is a warning. */
  static initial(added: readonly Pick<Rule, "name" | "level">[] = []): Levels {
    const rules = [{ name: UNDECLARED, level: "warning" } as const, ...added, ...CATALOGUE.values()];
    return new Levels(new Map(rules.map(({ name, level }) => [name, stateOf(level)])));
  }

  /** None for a rule that is off. */
  severityOf(rule: string): Severity | undefined {
    const state = this.states.get(rule) ?? this.states.get(UNDECLARED);
    return state?.enabled && (this.chosen?.has(rule) ?? true) ? state.severity : undefined;
  }

  isOn(rule: string): boolean {
    return this.severityOf(rule) !== undefined;
  }

  /** What to say of the first of `names` that is no rule, if there is one. */
  complaintAbout(names: readonly string[]): string | undefined {
    const unknown = names.find((name) => !this.states.has(name));
    if (unknown === undefined) return undefined;
    const hint = didYouMean(nearMisses(unknown, this.states.keys())) || " `mlidoc lint --rules` lists the rules.";
    return `\`${unknown}\` is not a rule.${hint}`;
  }

  /** As `[lint]` in the settings. */
  set(levels: ReadonlyMap<string, Level>): Levels {
    const states = new Map(this.states);
    for (const [rule, level] of levels) states.set(rule, stateOf(level));
    return new Levels(states, this.chosen);
  }

  /** As `--only`. */
  only(rules: readonly string[]): Levels {
    const states = [...this.states].map(([rule, state]) => [rule, { ...state, enabled: true }] as const);
    return new Levels(new Map(states), new Set(rules));
  }

  /** As `-w`. */
  warn(switches: readonly Switch[]): Levels {
    return this.switched(switches, (sign, { severity }) => ({
      enabled: sign !== "-",
      severity: sign === "@" || severity === "error" ? "error" : "warning",
    }));
  }

  /** As `--warn-error`. */
  warnError(switches: readonly Switch[]): Levels {
    return this.switched(switches, (sign, { enabled }) => ({
      enabled: enabled || sign === "@",
      severity: sign === "-" ? "warning" : "error",
    }));
  }

  private switched(switches: readonly Switch[], apply: (sign: Switch["sign"], state: State) => State): Levels {
    const states = new Map(this.states);
    for (const { sign, rules } of switches) {
      for (const rule of rules === "all" ? states.keys() : rules) {
        const state = states.get(rule) ?? stateOf("warning");
        // `a` means every warning. It may silence a note, but never raises one, and it leaves true errors alone.
        if (rules === "all" && CATALOGUE.get(rule)?.level === "error") continue;
        const staysNote = rules === "all" && state.severity === "note";
        const { enabled, severity } = apply(sign, state);
        states.set(rule, { enabled, severity: staysNote ? "note" : severity });
      }
    }
    return new Levels(states, this.chosen);
  }
}

function stateOf(level: Level): State {
  return level === "off" ? { enabled: false, severity: "warning" } : { enabled: true, severity: level };
}

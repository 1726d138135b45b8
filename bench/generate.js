// OCaml that is the same on every run, and that any compiler from 4.08 accepts.
const WORDS = `the a of each element list table is returned when in order given first last function applied to result
  key value empty raises if and not found time constant length new copy`.split(/\s+/);
const TYPES = ["int", "string", "bool", "float", "unit", "t", "t list", "t option", "(t -> bool)", "'a", "'a array"];

export function repeated(count, make, separator = "\n") {
  return Array.from({ length: count }, (_, index) => make(index)).join(separator);
}

export class Generator {
  #state = 1;

  /** A linear congruential generator, whose high bits are the better ones. */
  below(limit) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  sentence() {
    const words = () => repeated(3 + this.below(6), () => this.pick(WORDS), " ");
    return `It ${words()} [${this.pick(WORDS)}] ${words()} {e ${this.pick(WORDS)}}.`;
  }

  value(index, comment = `${this.sentence()} See {!t}.`) {
    return `val v${index} : ${repeated(2 + this.below(3), () => this.pick(TYPES), " -> ")}\n(** ${comment} *)\n`;
  }

  /** An interface with a type `t` before the given items. */
  interface(items) {
    const constructors = repeated(4, (index) => `  | C${index} of int * string  (** ${this.sentence()} *)`);
    return `(** ${this.sentence()} *)\n\ntype t =\n${constructors}\n\n(** {1 Operations} *)\n\n${items}`;
  }

  /** The files of a dune project, each of whose modules has `values` values. */
  library(modules, values) {
    const files = {
      "dune-project": "(lang dune 2.0)\n",
      "generated.opam": 'opam-version: "2.0"\n',
      dune: "(library (name generated) (public_name generated) (flags :standard -w -a))\n",
    };
    for (let module = 0; module < modules; module++) {
      files[`m${module}.mli`] = this.interface(repeated(values, (index) => this.value(index)));
      const type = `type t = ${repeated(4, (index) => `C${index} of int * string`, " | ")}`;
      files[`m${module}.ml`] = `${type}\n${repeated(values, (index) => `let v${index} _ = assert false`)}\n`;
    }
    return files;
  }
}

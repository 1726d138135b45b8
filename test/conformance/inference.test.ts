// Compares inferred types with those of the `ocaml` on PATH.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { sample } from "../support/property.js";
import { siteOf } from "../support/site.js";
import { binding, LIBRARY } from "./bindings.js";

/** Which of the phrases the toplevel accepts. */
function accepted(phrases: string[]): boolean[] {
  const hidden = "let hidden : [< `A | `C of colour | `E ] -> [> `B ] = fun _ -> `B";
  const marked = phrases.map((phrase, index) => `${phrase} let () = print_endline "\\n#${index}#"`);
  const input = [LIBRARY, hidden, ...marked, ""].join(";;\n");
  const flags = ["-noinit", "-noprompt", "-w", "-a"];
  const { stdout, status, error } = spawnSync("ocaml", flags, { input, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (status === null) throw error;
  if (status !== 0 && phrases.length > 1) {
    // A few absurd matches crash the compiler.
    const half = phrases.length >> 1;
    return [...accepted(phrases.slice(0, half)), ...accepted(phrases.slice(half))];
  }
  const lines = new Set(stdout.split("\n"));
  return phrases.map((_, index) => lines.has(`#${index}#`));
}

/** Accepted if each type is an instance of the other. */
const equality = (code: string, type: string) => `module M = struct ${code} end
  module Ours : sig val f : ${type} end = M  module Theirs : module type of M = Ours`;

/** Accepted if some type for each `_` makes it an instance. A variable that is not an alias stands for any type. */
function approximation(code: string, type: string) {
  const aliases = new Set(type.match(/(?<=as )'\w+/g));
  const variables = new Set(type.match(/'\w+/g)?.filter((name) => !aliases.has(name)));
  const rigid = type.replace(/'\w+/g, (name) => (variables.has(name) ? `t${name}` : name));
  const binders = [...variables].map((name) => `(type t${name})`).join(" ");
  return `${code} let _ = fun ${binders} () -> (f : ${rigid})`;
}

test("a random function's type is the compiler's, as far as it goes", async () => {
  const candidates = [...new Set(sample(binding, 8000))];
  const isTyped = accepted(candidates);
  const programs = candidates.filter((_, index) => isTyped[index]);
  const modules = programs.map((code, index) => `module M${index} = struct ${code} end`);
  const site = await siteOf({ "a.ml": [LIBRARY, ...modules].join("\n") });
  const inferred = programs.map((code, index) => {
    const address = `A/M${index}#val-f`;
    return {
      code,
      type: site.signature(address).replace("val f : ", ""),
      isPartial: site.declaration(address).partial,
    };
  });
  const holds = accepted(
    inferred.map(({ code, type, isPartial }) => (isPartial ? approximation : equality)(code, type)),
  );
  expect(inferred.filter((_, index) => !holds[index])).toEqual([]);
  expect(inferred.filter(({ type, isPartial }) => !isPartial && type.includes("`")).length).toBeGreaterThan(500);
}, 1_200_000);

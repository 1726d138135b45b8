import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { documentationOf, openWorkspace } from "../../../src/build/workspace.js";
import type { Result } from "../../../src/render/search/search.js";
import { NO_OCAML, OCAML_SOURCES } from "../../support/command.js";
import { searchOf } from "./searching.js";

let search: (query: string) => Result[];

beforeAll(async () => {
  const workspace = await openWorkspace([join(OCAML_SOURCES, "stdlib")], { env: { OCAMLLIB: NO_OCAML } });
  search = searchOf((await documentationOf(workspace)).site);
}, 60_000);

test.each([
  // Names
  ["List", "List"],
  ["hashtbl", "Hashtbl"],
  ["List.map", "List.map"],
  ["List.fold", "List.fold_left"],
  ["list rev", "List.rev"],
  ["fold_left", "List.fold_left"],
  ["print_endl", "print_endline"],
  ["Str.split_on", "String.split_on_char"],
  ["on_char", "String.split_on_char"],
  ["Map.find_opt", "Map.Make.find_opt"],
  ["Not_found", "Not_found"],
  ["pos_lnum", "Lexing.pos_lnum"],
  ["Buffer.t", "Buffer.t"],
  ["sprintf", "Printf.sprintf"],
  // Operators
  ["|>", "( |> )"],
  ["(@@)", "( @@ )"],
  ["+.", "( +. )"],
  ["( * )", "( * )"],
  // Typos
  ["prnit_endline", "print_endline"],
  ["Hashtbl.replase", "Hashtbl.replace"],
  ["Hahstbl.find", "Hashtbl.find"],
  // Words
  ["sort a list", "List.sort"],
  ["square root", "sqrt"],
  ["temporary file name", "Filename.temp_file"],
  ["environment variable", "Sys.getenv"],
  ["current working directory", "Sys.getcwd"],
  ["first-in first-out", "Queue"],
  // Types
  ["'a list -> int", "List.length"],
  ["'x list -> int", "List.length"],
  ["string list -> int", "List.length"],
  ["('a -> 'b) -> 'a list -> 'b list", "List.map"],
  ["'b list -> ('b -> 'a) -> 'a list", "List.map"],
  ["string -> int option", "int_of_string_opt"],
  ["string list -> string -> string", "String.concat"],
  ["'a list list -> 'a list", "List.concat"],
  ["'a array -> 'a list", "Array.to_list"],
  ["('k, 'v) Hashtbl.t -> 'k -> 'v option", "Hashtbl.find_opt"],
  ["Buffer.t -> string", "Buffer.contents"],
  ["'a * 'b -> 'b", "snd"],
  ["'a option -> 'a -> 'a", "Option.value"],
  ["char -> string -> string list", "String.split_on_char"],
])("%s finds %s in the top three", (query, name) => {
  const top = search(query).slice(0, 3);
  expect(top.map((result) => result.name.replace(/^Stdlib\./, ""))).toContain(name);
});

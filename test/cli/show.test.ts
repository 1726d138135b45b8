import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, mlidoc, OCAML_SOURCES } from "../support/command.js";

function show(args: string[], env: Record<string, string> = {}) {
  const cwd = folderWith({ "lamp.mli": "val dim : int\n(** Turns the light down, step by step. *)" });
  return mlidoc(["show", ...args], { cwd, env });
}

test("prints a declaration of the project", () => {
  expect(show(["Lamp.dim", "--width", "30"])).toEqual({
    status: 0,
    stdout: "Lamp.dim\n========\n\nval dim : int\n    Turns the light down, step\n    by step.\n",
    stderr: "",
  });
});

test("finds the standard library's names, with or without Stdlib", () => {
  const env = { OCAMLLIB: join(OCAML_SOURCES, "stdlib") };
  for (const name of ["List.length", "Stdlib.List.length"]) {
    expect(show([name], env).stdout).toContain("val length : 'a list -> int");
  }
  expect(show(["print_endline"], env).stdout).toContain("val print_endline : string -> unit");
});

test("a miss inside a module of the project gets no suggestions from other libraries", () => {
  const cwd = folderWith({ "a.mli": "val fill : int" });
  const { stderr } = mlidoc(["show", "A.fil"], { cwd, env: { OCAMLLIB: join(OCAML_SOURCES, "stdlib") } });
  expect(stderr).toBe("mlidoc: nothing is named `A.fil`. Did you mean `A.fill`?\n");
});

test("finds an installed library from a folder with no OCaml in it", () => {
  const OCAMLPATH = folderWith({ "bulb/META": 'archive(byte) = "bulb.cma"', "bulb/bulb.mli": "val glow : int" });
  expect(mlidoc(["show", "Bulb.glow"], { cwd: folderWith({}), env: { OCAMLPATH } }).stdout).toContain("val glow : int");
});

test("has colour when it is forced, and never under NO_COLOR", () => {
  expect(show(["Lamp"], { FORCE_COLOR: "1", NO_COLOR: "" }).stdout).toContain("\x1b[");
  expect(show(["Lamp"], { FORCE_COLOR: "1" }).stdout).toMatch(/^Lamp\n/);
});

test.each([
  [["Lamp.dmi"], "nothing is named `Lamp.dmi`. Did you mean `Lamp.dim`?"],
  [["Lamp."], "`Lamp.` is not a name, such as `List.map`."],
  [[], "`show` needs a name, as in `mlidoc show List.map`."],
  [["Lamp", "--width", "wide"], "--width takes a number of columns, not `wide`."],
])("refuses %j", (args, message) =>
  expect(show(args)).toEqual({ status: 2, stdout: "", stderr: `mlidoc: ${message}\n` }),
);

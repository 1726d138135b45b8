import { expect, test } from "vitest";
import { folderWith, mlidoc } from "../support/command.js";

const FILES = {
  "bell.mli": `(** Bells. *)

type tone = Low (** Low. *) | High (** High. *) [@@deriving show]

module type S = sig
  val ring : unit -> unit
end
(** Any bell. *)

include S

module Big : S

(**/**)

val clapper : int
`,
  "bell.ml": "let secret = 1",
  "door.ml": "(** Opens. *)\nlet push () = ()",
};

const coverage = (...args: string[]) => mlidoc(["coverage", ...args], { cwd: folderWith(FILES) });

test("counts what a reader sees, once, where it was written", () => {
  expect(coverage()).toEqual({
    status: 0,
    stderr: "",
    stdout: `No doc comment:
  bell.mli:12:1: module Bell.Big
  bell.mli:6:3: value Bell.S.ring
  door.ml:1:1: module Door

 75.0%  3/4  Bell
  0.0%  0/1  Bell.S
 50.0%  1/2  Door
 57.1%  4/7  in all
`,
  });
});

test("writes JSON", () => {
  const { modules, ...total } = JSON.parse(coverage("--reporter", "json").stdout);
  expect(total).toEqual({ documented: 4, total: 7, percent: 57.1 });
  expect(modules[1].gaps).toEqual([{ kind: "value", name: "Bell.S.ring", file: "bell.mli", line: 6, column: 2 }]);
});

test.each([
  ["57.14", 0],
  ["58%", 1],
  ["101", 2],
  ["most", 2],
])("--min %s exits with %d", (minimum, status) => expect(coverage("--min", minimum).status).toBe(status));

test("says that a file did not parse", () => {
  expect(mlidoc(["coverage"], { cwd: folderWith({ "a.mli": "val :" }) }).stderr).toContain("[syntax-error]");
});

import { expect, test } from "vitest";
import { folderWith, mlidoc } from "../support/command.js";

function extract(files: Record<string, string | Uint8Array>) {
  const { status, stdout } = mlidoc(["extract", ...Object.keys(files)], { cwd: folderWith(files) });
  return {
    status,
    lines: stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  };
}

test("prints a line for each file, with offsets in bytes", () => {
  const owners = [
    { kind: "value", name: "é" },
    { kind: "open", name: null },
  ];
  const docstring = { offset: 12, line: 2, column: 0, body: " a\nb ", text: false, owners, warning: "ambiguous" };
  expect(extract({ "b.mli": "val é : t\r\n(** a\r\nb *)\r\nopen M", "a.ml": "" })).toEqual({
    status: 0,
    lines: [
      { file: "b.mli", errors: [], docstrings: [docstring] },
      { file: "a.ml", errors: [], docstrings: [] },
    ],
  });
});

test("a syntax error is listed, and makes the status 1", () => {
  expect(extract({ "a.mli": "val a :\n\n(** d *)\nval b : t" })).toMatchObject({
    status: 1,
    lines: [{ errors: [{ line: 4, column: 0 }], docstrings: [{ owners: [{ name: "b" }] }] }],
  });
});

test.each([[[]], [["missing.mli"]]])("refuses %j in one line", (files) => {
  expect(mlidoc(["extract", ...files])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^mlidoc: .*\n$/) });
});

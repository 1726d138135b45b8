import { describe, expect, test } from "vitest";
import { Levels } from "../../src/diagnostics/levels.js";
import { parseSwitches } from "../../src/diagnostics/switches.js";

const list = (text: string) => parseSwitches(text) ?? expect.unreachable(`${text} is malformed`);
const defaults = Levels.initial();

describe("-w", () => {
  test.each([
    ["", "invalid-markup", "warning"],
    ["", "missing-docs", undefined],
    ["", "of-a-plugin", "warning"],
    ["-50", "unattached-docstring", undefined],
    ["-50", "ambiguous-docstring", undefined],
    ["-50", "invalid-markup", "warning"],
    ["-40..60", "ambiguous-docstring", undefined],
    ["-unexpected-docstring", "ambiguous-docstring", undefined],
    ["@50", "ambiguous-docstring", "error"],
    ["+a-4-9-40..42-44", "missing-docs", "warning"],
    ["-a+50", "ambiguous-docstring", "warning"],
    ["-a+50", "of-a-plugin", undefined],
    ["-a", "syntax-error", "error"],
    ["-syntax-error", "syntax-error", undefined],
    ["Ae", "missing-docs", "warning"],
    ["a", "invalid-markup", undefined],
    ["missing-docs", "missing-docs", "warning"],
    ["-invalid-markup-broken-link", "broken-link", undefined],
    ["-a-50, +missing-docs", "missing-docs", "warning"],
    ["@a", "missing-library", "note"],
    ["+missing-library", "missing-library", "warning"],
  ])("%s leaves %s as %s", (text, rule, severity) => expect(defaults.warn(list(text)).severityOf(rule)).toBe(severity));

  test.each(["+", "50..", "-w 50!", "+-50"])("%s is malformed", (text) => expect(parseSwitches(text)).toBeUndefined());
});

test.each([
  ["+a", "invalid-markup", "error"],
  ["+a", "missing-docs", undefined],
  ["+a", "missing-library", "note"],
  ["+a-50", "ambiguous-docstring", "warning"],
  ["-a", "syntax-error", "error"],
  ["+missing-library", "missing-library", "error"],
])("--warn-error %s leaves %s as %s", (text, rule, severity) => {
  expect(defaults.warnError(list(text)).severityOf(rule)).toBe(severity);
});

test("a rule that is off remembers that it is an error", () => {
  expect(defaults.warnError(list("+a")).warn(list("+missing-docs")).severityOf("missing-docs")).toBe("error");
});

test("--only turns its rules on, keeps their severity, and bars the rest for good", () => {
  const levels = defaults.set(new Map([["broken-link", "error"]])).only(["missing-docs", "broken-link"]);
  expect([levels.severityOf("missing-docs"), levels.severityOf("broken-link")]).toEqual(["warning", "error"]);
  expect(levels.warn(list("+a")).isOn("invalid-markup")).toBe(false);
});

test("a plugin's rule has its own default, and is known", () => {
  const levels = Levels.initial([{ name: "house-style", level: "off" }]);
  expect([levels.isOn("house-style"), levels.complaintAbout(["house-style"])]).toEqual([false, undefined]);
  expect(levels.complaintAbout(["house-stlye"])).toBe("`house-stlye` is not a rule. Did you mean `house-style`?");
});

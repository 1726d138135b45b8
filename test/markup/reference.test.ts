import { expect, test } from "vitest";
import { parseTarget } from "../../src/markup/reference.js";

function spelled(text: string) {
  const { location, segments } = parseTarget(text);
  const names = segments.map(({ kind, name }) => (kind ? `${kind}=${name}` : name));
  return [...(location ? [`${location.from}[${location.folders}]`] : []), ...names].join(" ");
}

test.each([
  ["A.b'", "A b'"],
  ["module-type-S.type-t.field-x", "module-type=S type=t field=x"],
  ["modtype:A.S", "A module-type=S"],
  ["module-type:S", "module-type=S"],
  ["c.attribute-x", "c instance-variable=x"],
  ["extension-decl-E", "extension-decl=E"],
  ["val:( +| )", "val=+|"],
  ["A.(-->)", "A -->"],
  ["A.val-(.%())", "A val=.%()"],
  ["( let* )", "let*"],
  ["A.>>=", "A >>="],
  ["A.(/.)", "A /."],
  ["t.`A", "t `A"],
  ['page-"a.b c".section-"x-y"', "page=a.b c section=x-y"],
  ["getting-started", "getting-started"],
  ["./a/page-b", "relative[a] page=b"],
  ["/pkg/v1.0/M.f", "absolute[pkg,v1.0] M f"],
  ["//asset-a.png", "package[] asset=a.png"],
])("%s", (text, expected) => expect(spelled(text)).toBe(expected));

test.each(["", "A.", "A..b", "(a", '"a', "foo:a", "type:val-a", "a//b"])("%j is malformed", (text) => {
  expect(parseTarget(text).segments).toEqual([]);
});

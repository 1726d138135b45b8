// Random signature items, with no spans or attributes: `bare` brings a parsed tree to the same form.
import fc from "fast-check";

type Any = fc.Arbitrary<unknown>;

const none = fc.constant(undefined);
const maybe = <Value>(arbitrary: fc.Arbitrary<Value>) => fc.oneof(none, arbitrary);
const few = <Value>(arbitrary: fc.Arbitrary<Value>, minLength = 0) => fc.array(arbitrary, { minLength, maxLength: 3 });
const node = (kind: string, parts: Record<string, Any> = {}) => fc.record({ kind: fc.constant(kind), ...parts });
const empty = fc.constant([]);
const no = fc.constant(false);

const lower = fc.constantFrom("t", "a'", "a_long_name", "let", "mod", "é");
const upper = fc.constantFrom("M", "Some_module");
const label = maybe(fc.record({ name: lower, optional: fc.boolean() }));

const simpleModule = fc.oneof(
  node("name", { name: upper }),
  node("dot", { parent: node("name", { name: upper }), name: upper }),
);
const anyModule = fc.oneof(simpleModule, node("apply", { functor: simpleModule, argument: simpleModule }));
const pathTo = (name: Any, parent: Any = anyModule) => fc.oneof(node("name", { name }), node("dot", { parent, name }));

const { type, poly } = fc.letrec((tie) => {
  const inner = tie("type");
  const packaged = fc.record({
    path: pathTo(upper),
    constraints: few(fc.record({ path: pathTo(lower, simpleModule), type: inner })),
  });
  const tag = fc.oneof(
    node("tag", { name: fc.oneof(lower, upper), constant: fc.constant(true), arguments: few(inner) }),
    node("tag", { name: upper, constant: no, arguments: few(inner, 1) }),
  );
  const named = node("named", { path: pathTo(lower), arguments: few(inner) });
  const row = fc.oneof(tag, node("inherit", { type: inner }));
  const quantified = node("poly", { variables: few(lower, 1), abstract: no, body: inner });
  return {
    poly: fc.oneof(inner, quantified),
    type: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      fc.oneof(
        node("any"),
        node("variable", { name: lower }),
        node("named", { path: pathTo(lower), arguments: empty }),
      ),
      named,
      node("arrow", { label, argument: tie("poly"), result: inner }),
      node("dependent-arrow", {
        label: maybe(fc.record({ name: lower, optional: no })),
        name: upper,
        package: packaged,
        result: inner,
      }),
      node("tuple", { elements: few(fc.record({ label: maybe(lower), type: inner }), 2) }),
      node("class", { path: pathTo(lower), arguments: few(inner) }),
      node("object", {
        fields: few(fc.oneof(node("method", { name: lower, type: tie("poly") }), node("inherit", { type: named }))),
        open: fc.boolean(),
      }),
      node("variant", { bound: fc.constant("exact"), rows: few(row, 1), present: empty }),
      node("variant", { bound: fc.constant("lower"), rows: few(row), present: empty }),
      node("variant", { bound: fc.constant("upper"), rows: few(row, 1), present: few(upper) }),
      node("alias", { type: inner, name: lower }),
      node("package", { package: packaged }),
      node("open", { path: simpleModule, type: inner }),
    ),
  };
});

const parameters = few(fc.record({ name: maybe(lower), variance: fc.constantFrom("", "+", "-", "!", "+!") }));
const fields = few(fc.record({ name: lower, mutable: fc.boolean(), type: poly }), 1);
const constructorArguments = fc.oneof(node("tuple", { types: few(type) }), node("record", { fields }));
const constructorNamed = (name: Any) =>
  fc.oneof(
    fc.record({ name, variables: empty, arguments: constructorArguments }),
    fc.record({ name, variables: few(lower), arguments: constructorArguments, result: type }),
  );
const constructors = (minLength: number) =>
  few(constructorNamed(fc.constantFrom("A", "::", "[]", "()", "true")), minLength);

const declared = { name: lower, parameters, constraints: few(fc.tuple(type, type)) };
const abbreviation = { ...declared, manifest: type, private: fc.boolean(), representation: node("abstract") };
const typeDeclaration = fc.oneof(
  fc.record(abbreviation),
  fc.record({ ...abbreviation, manifest: none, private: no }),
  fc.record({
    ...abbreviation,
    manifest: maybe(type),
    representation: fc.oneof(
      node("extensible"),
      node("variant", { constructors: constructors(0) }),
      node("record", { fields }),
    ),
  }),
);

const { moduleType } = fc.letrec((tie) => {
  const inner = tie("moduleType");
  const destructive = fc.boolean();
  const constraint = fc.oneof(
    node("type", {
      path: node("name", { name: fc.constant("t") }),
      destructive: no,
      declaration: fc.record({ ...abbreviation, name: fc.constant("t") }),
    }),
    node("module", { path: simpleModule, destructive, target: anyModule }),
    node("module-type", { path: simpleModule, destructive, type: inner }),
  );
  const namedModule = node("named", { path: simpleModule });
  const module = fc.oneof(
    namedModule,
    node("apply", { functor: namedModule, argument: maybe(namedModule) }),
    node("constraint", { module: namedModule, type: inner }),
    node("structure", { items: fc.tuple(node("include-module", { module: namedModule })) }),
  );
  const parameter = fc.oneof(fc.constant({}), fc.record({ name: maybe(upper), type: inner }));
  return {
    moduleType: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      fc.oneof(node("named", { path: pathTo(upper) }), node("signature", { items: empty })),
      node("functor", { parameter, result: inner }),
      node("with", { type: inner, constraints: few(constraint, 1) }),
      node("type-of", { module }),
    ),
  };
});

const classBody = fc.oneof(
  node("named", { path: pathTo(lower), arguments: few(type) }),
  node("object", { fields: empty }),
);
const classOf = (classType: Any) =>
  fc.tuple(fc.record({ name: lower, virtual: fc.boolean(), parameters, type: classType }));

export const items = fc.oneof(
  node("value", {
    name: fc.constantFrom("f", "let", "mod", "*", "let+", ".%()"),
    type: poly,
    primitives: few(fc.string()),
  }),
  node("type", { nonrec: fc.boolean(), destructive: no, declarations: fc.tuple(typeDeclaration) }),
  node("extension", { path: pathTo(lower), parameters, private: fc.boolean(), constructors: constructors(1) }),
  node("exception", { declaration: constructorNamed(upper) }),
  node("module", { recursive: no, declarations: fc.tuple(fc.record({ name: maybe(upper), type: moduleType })) }),
  node("module-type", { name: upper, destructive: fc.boolean(), type: moduleType }),
  node("include", { type: moduleType }),
  node("class", {
    declarations: classOf(fc.oneof(classBody, node("arrow", { label, argument: type, result: classBody }))),
  }),
  node("class-type", { declarations: classOf(classBody) }),
);

export function bare(tree: unknown) {
  return JSON.parse(
    JSON.stringify(tree, (key, value) => (["start", "end", "attributes"].includes(key) ? undefined : value)),
  );
}

// Random functions over a small library. Most are ill typed, so they are kept small and made in numbers.
import fc from "fast-check";

const VALUES = {
  plus: "int -> int -> int",
  same: "'a -> 'a -> bool",
  map: "('a -> 'b) -> 'a list -> 'b list",
  pad: "?width:int -> string -> string",
  fold: "init:'b -> f:('b -> 'a -> 'b) -> 'a list -> 'b",
  cell: "'a -> 'a ref",
  exact: "ab -> int",
  tree: "tree",
  at_most: "[< `A | `B | `C of int ] -> int",
  at_least: "[> `A ] -> int",
  between: "[< ab | `C of 'a > `A ] -> 'a",
  widen: "([> `B ] as 'a) -> 'a",
  attempt: "'a -> ('a, [> `D of string ]) result",
  nothing: "'a -> 'b list",
  promise: "'a -> ('a, 'b) promise",
  sink: "'a -> 'b sink",
  boxed: "'a -> 'a box",
};

export const LIBRARY = `
  type ('a, 'b) result = Ok of 'a | Error of 'b
  type ab = [ \`A | \`B ]
  type tree = [ \`A | \`C of int | \`D of tree list ]
  type 'a box = [ \`B | \`C of 'a | \`D of 'a box ]
  type 'a sink = Full | Sink of ('a -> int) * 'a sink
  include (struct type ('a, 'b) promise = 'a * 'b end : sig type (+'a, 'b) promise end)
  type colour = Red | Mixed of colour * int
  type light = Red | Green
  type 'a both = { left : 'a; mutable right : int }
  type 'a runner = { run : 'r. ('a -> 'r) -> 'r }
  type 'a packed = Pack : 'b * ('b -> 'a) -> 'a packed
  type _ witness = Int : int witness | Any : 'a -> 'a witness
  include (struct ${Object.keys(VALUES)
    .map((name) => `let ${name} = Obj.magic 0`)
    .join(" ")} end : sig ${Object.entries(VALUES)
    .map(([name, type]) => `val ${name} : ${type}`)
    .join(" ")} end)`;

type Text = fc.Arbitrary<string>;

/** The template with a random text in each hole. */
const form = (words: TemplateStringsArray, ...holes: Text[]): Text =>
  fc.tuple(...holes).map((texts) => `(${String.raw({ raw: words }, ...texts)})`);

const words = (list: string) => fc.constantFrom(...list.split(" "));
const name = words("x y z");
const constant = words("`A `B `E");
const carrier = words("`C `D Some Ok Error");
const type = fc.constantFrom(
  "ab",
  "tree",
  "_ box",
  "'a",
  "int",
  "colour",
  "[> `A ]",
  "[< ab ]",
  "[< `C of 'a | `A ]",
  "[> ab ] as 'b",
  "_ list",
);

function pattern(depth: number): Text {
  const leaf = fc.oneof(constant, constant, name, words("_ _ _ #ab #box None Red [] true"));
  if (depth === 0) return leaf;
  const part = pattern(depth - 1);
  return fc.oneof(
    { arbitrary: leaf, weight: 8 },
    { arbitrary: form`${carrier} ${part}`, weight: 6 },
    { arbitrary: form`${part}, ${part}`, weight: 2 },
    { arbitrary: form`${part} | ${part}`, weight: 2 },
    { arbitrary: form`${part} as ${name}`, weight: 2 },
    form`${part} :: ${part}`,
    form`[ ${part} ]`,
    form`${part} : ${type}`,
    form`{ left = ${part}; _ }`,
    fc.oneof(form`{ run = ${name} }`, form`Pack (${part}, ${name})`, form`Any ${part}`, words("Int")),
  );
}

function expression(depth: number): Text {
  const leaf = fc.oneof(name, name, name, constant, words('1 "s" [] None Red tree'));
  if (depth === 0) return leaf;
  const [part, head] = [expression(depth - 1), pattern(2)];
  const callee = fc.oneof(fc.constantFrom(...Object.keys(VALUES)), words("f x y hidden"));
  const arm = fc
    .tuple(head, words("-> -> -> -> -> -> when"), part)
    .map(([p, arrow, e]) => `${p} ${arrow === "when" ? "when true ->" : arrow} ${e}`);
  const arms = fc.array(arm, { minLength: 1, maxLength: 3 }).map((each) => each.join(" | "));
  return fc.oneof(
    { arbitrary: leaf, weight: 6 },
    { arbitrary: form`match ${name} with ${arms}`, weight: 4 },
    { arbitrary: form`${callee} ${part}`, weight: 4 },
    { arbitrary: form`${part}, ${part}`, weight: 3 },
    { arbitrary: form`${carrier} ${part}`, weight: 2 },
    form`match ${part} with ${arms}`,
    form`function ${arms}`,
    form`${callee} ${part} ${part}`,
    form`fun ${head} -> ${part}`,
    form`let ${name} = ${part} in ${part}`,
    { arbitrary: fc.oneof(form`let y = ${part} in y, y`, form`match ${part} with ${head} -> y, y`), weight: 3 },
    fc.oneof(form`${callee} ~f:${part}`, form`{ left = ${part}; right = 1 }`, form`${part}; ${part}`),
    form`let ${head} = ${part} in ${part}`,
    form`if true then ${part} else ${part}`,
    form`[ ${part}; ${part} ]`,
    fc.oneof(form`${part} : ${type}`, form`${part} :> ${type}`),
    fc.oneof(form`${part}.run`, form`{ run = fun y -> y ${part} }`, form`${part}.left`, form`Pack (${part}, ${part})`),
  );
}

/** `hidden` is for the test to define, in a way that only the compiler sees through. */
export const binding: Text = expression(3).map((body) => `let rec f x y z = ${body}`);

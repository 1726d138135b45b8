import { describe, expect, test } from "vitest";
import { Source } from "../../src/source/source.js";
import { Docstrings, type Owner, warningOf } from "../../src/syntax/docstrings.js";
import { fates, ml, mli } from "./support.js";

test.each([
  ["(** d *)\nval a : t", ["a"]],
  ["val a : t\n(** d *)\n\nval b : t", ["a"]],
  ["val a : t\n\n(** d *)\nval b : t", ["b"]],
  ["val a : t\n(** d *)\nval b : t", ["a b ambiguous"]],
  ["val a : t\n(* c *)\n(** d *)\n(* c *)\n\nval b : t", ["a"]],
  ['val a : t\n# 1 "a.mli"\n(** d *)', ["text"]],
  ["val a : t\r\n \r\n(** d *)\r\n\r\nval b : t", ["text"]],
  ["val a : t (** d *) (** e *)", ["a", "unattached"]],
  ["val a : t (** d *) (**/**) val b : t", ["a", "text"]],
  ["(** d *)\n\nval a : t", ["text"]],
  ["module M : sig (** d *) end", ["text"]],
  ["val a : t;; (** d *)", ["unattached"]],
  ["type t = A (** d *) | B (** e *)\nval a : t", ["A", "B"]],
  ["type t = A (**) (** d *)", ["", "t"]],
  ["type t = { a : t (** d *); b : t; (** e *) } (** f *)", ["a", "b", "t"]],
  ["type t = [ `A (** d *) | u (** e *) ]", ["A", "unattached"]],
  ["type t = < m : t (** d *) >", ["m"]],
  ["type t\n\n(** d *)\n\n(** e *)\nand u", ["text", "u"]],
  ["exception E of t (** d *)", ["E"]],
  ["val f : t (** d *) -> (** e *) t (** f *)", ["argument", "unattached", "f"]],
  ["val a : t (** d *) [@@n]", ["unattached"]],
  ["[@@@n] (** d *) val a : t", ["a ambiguous"]],
  ["class c : object (** d *) method m : t\n\n(** e *) inherit d end", ["m", "inherit"]],
  ['val a : t [@@n (** d *)\n\n"s"]', ["text"]],
])("in an interface: %j", (text, expected) => expect(fates(mli(text))).toEqual(expected));

test.each([
  ["(** d *) let a = 1\n\n(** e *) and b = 2", ["a", "b"]],
  ["(** d *) let a = 1 in a", ["unattached"]],
  ["let a = (** d *) let b = 1 in b", ["unattached"]],
  ["let a = let module M = struct (** d *) let b = 1 end in 1", ["b"]],
  ["(** d *) let%e a = 1", ["a"]],
  ["let a = 1;; (** d *) f ()", ["unattached"]],
])("in an implementation: %j", (text, expected) => expect(fates(ml(text))).toEqual(expected));

test("docs become attributes around the written ones, and text becomes an item", () => {
  expect(mli("(** t *)\n\n(** a *) val a : t [@@n] (** b *)").items).toMatchObject([
    { kind: "attribute", attribute: { name: "ocaml.text", payload: { text: " t ", start: 3 } } },
    { attributes: [{ payload: { text: " a " } }, { name: "n" }, { name: "ocaml.doc", payload: { text: " b " } }] },
  ]);
});

describe("another language's parser", () => {
  /** A shopping list: a word is an item, `+word` a part, `-word` is struck out, and `word?` is settled last. */
  function parseList(text: string) {
    const docstrings = new Docstrings(new Source("list", text));
    const words: Owner[] = [];
    for (const { 0: lexeme, index: start } of text.matchAll(/\(\*.*?\*\)|\n|\S+|$/g)) {
      const end = start + lexeme.length;
      if (lexeme === "\n") docstrings.newline();
      else if (lexeme.startsWith("(**")) docstrings.docstring(start, end);
      else if (lexeme.startsWith("(*")) docstrings.comment();
      else docstrings.token(start, end);
      if (/^[-+\w]/.test(lexeme)) words.push({ kind: "value", name: lexeme, start, end });
    }
    const names = docstrings.leadingText(words[0]?.start ?? 0).map(({ name }) => name);
    const isLazy = ({ name }: Owner) => Number(name?.endsWith("?"));
    for (const word of words.toSorted((a, b) => isLazy(a) - isLazy(b))) {
      docstrings.text(word.start);
      if (word.name?.startsWith("+")) docstrings.info(word, []);
      else if (word.name?.startsWith("-")) docstrings.mark(word);
      else docstrings.docs(word, []);
    }
    const owners = docstrings.all.map((docstring) => docstring.owners.map(({ name }) => name).join());
    return { names, owners, warnings: docstrings.all.map(warningOf) };
  }

  test("gets text, docs, info, marks and lazy asks", () => {
    expect(parseList("(** a *)\n\n(** b *) eggs? +six (** c *) milk (** d *) -ham (** e *)")).toEqual({
      names: ["ocaml.text"],
      owners: ["", "eggs?", "+six", "milk", ""],
      warnings: [undefined, undefined, undefined, "ambiguous", "unattached"],
    });
  });

  test("shares nothing with another parse", () => {
    parseList("eggs (** a *) milk");
    expect(parseList("eggs (** a *)").warnings).toEqual([undefined]);
  });
});

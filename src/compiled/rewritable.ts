/** The compiler's own attributes, and those whose output a source already holds. None of them adds a declaration. */
const INERT_ATTRIBUTES = new Set(
  `alert boxed deprecated deprecated_mutable doc explicit_arity immediate immediate64 inline inlined local noalloc poll
   ppwarning principal specialise specialised tail_mod_cons tailcall text unboxed unrolled untagged warn_on_literal_pattern
   warnerror warning deriving_inline deriving.end end merlin.hide`.split(/\s+/),
);

const ATTRIBUTE = /\[@{1,3}\s*(?:ocaml\.)?([A-Za-z_][\w.']*)/g;

/** `[%name`, `{%name|`, and the `%` after a keyword. */
const EXTENSION = /\[%|\{%%?[\w.']+(?:[ \t]+[a-z_]*)?\||\b(?:val|external|type|exception|module|open|include|class) ?%/;

/**
 * Whether a ppx could have added to an interface with this text. It looks at comments and strings too, which is far
 * quicker than a walk over the tree and errs only towards reading a `.cmi` in vain.
 */
export function isRewritable(text: string): boolean {
  if (text.includes("%") && EXTENSION.test(text)) return true;
  if (!text.includes("[@")) return false;
  for (const [, name = ""] of text.matchAll(ATTRIBUTE)) {
    if (!INERT_ATTRIBUTES.has(name)) return true;
  }
  return false;
}

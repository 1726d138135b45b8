import type { Link, PhrasingContent } from "mdast";
import type { Reference } from "../nodes.js";
import { describeMalformed, referenceTo } from "../reference.js";
import { readCodeSpan, readInlineMath, readRaw, readTarget } from "./literals.js";
import { blockOpener } from "./openers.js";
import {
  AT,
  BACKSLASH,
  BAR,
  END,
  isSpace,
  LEFT_BRACE,
  LEFT_BRACKET,
  type Reader,
  RIGHT_BRACE,
  RIGHT_BRACKET,
} from "./reader.js";
import { atTag, reportTagInText } from "./tags.js";

/** A paragraph also ends at a bullet, and a light table's cell at a bar or the end of the line. */
export type Context = "paragraph" | "braces" | "cell";

const STYLES = { b: "strong", e: "emphasis", i: "italic", "^": "superscript", _: "subscript" } as const;
const STYLE_OPENER = /\{(?:[bei](?![\w'}]|[.=;,:]\S)|[\^_])/y;
const LINK_OPENER = /\{\{?[!:]/y;
const MATH_OPENER = /\{m\s/y;
/** Bounded, since each word takes a frame of the matcher's stack. */
const WORDS = /[^\t\n\r [\\\]{|}]*(?: [^\t\n\r @[\\\]{|}][^\t\n\r [\\\]{|}]*){0,1000}/y;

/** The ASCII characters at which a run of plain words may end. */
const SPECIAL = new Uint8Array(128);
for (const character of "\t\n\r @[\\]{|}") SPECIAL[character.charCodeAt(0)] = 1;

function isPlain(code: number): boolean {
  return code >= 128 || SPECIAL[code] === 0;
}

/** Phrasing content with no space at either end, in which neighbouring words are one text node. */
class Phrase {
  readonly nodes: PhrasingContent[] = [];
  private text = "";
  private spaced = false;

  addSpace(): void {
    this.spaced = this.text !== "" || this.nodes.length > 0;
  }

  addText(text: string): void {
    this.text += this.spaced ? ` ${text}` : text;
    this.spaced = false;
  }

  add(node: PhrasingContent): void {
    if (node.type === "text") this.addText(node.value);
    else {
      if (this.spaced) this.addText("");
      this.finish().push(node);
    }
  }

  addAll(nodes: PhrasingContent[]): void {
    for (const node of nodes) this.add(node);
  }

  finish(): PhrasingContent[] {
    if (this.text) this.nodes.push({ type: "text", value: this.text });
    this.text = "";
    return this.nodes;
  }
}

/** Reads up to a blank line, a block, a tag or a closer, none of which is consumed. */
export function readInlines(reader: Reader, context: Context): PhrasingContent[] {
  const phrase = new Phrase();
  for (let code = reader.peek(); code !== END; code = reader.peek()) {
    if (isPlain(code)) phrase.addText(readWords(reader));
    else if (isSpace(code)) {
      const start = reader.at;
      const lines = reader.skipSpace();
      if (lines > (context === "cell" ? 0 : 1) || (lines > 0 && context === "paragraph" && reader.atBullet())) {
        reader.at = start;
        break;
      }
      phrase.addSpace();
    } else if (endsPhrase(reader, code, context)) break;
    else readSpecial(reader, code, context, phrase);
  }
  return phrase.finish().slice();
}

/** Plain words and the single spaces between them, as one slice. */
function readWords(reader: Reader): string {
  const start = reader.at++;
  reader.skip(WORDS);
  return reader.text.slice(start, reader.at);
}

function endsPhrase(reader: Reader, code: number, context: Context): boolean {
  if (code === LEFT_BRACE) return blockOpener(reader) !== undefined;
  if (code === RIGHT_BRACE) return reader.braces > 0;
  if (code === AT) return atTag(reader);
  return code === BAR ? context === "cell" : reader.atOutputEnd();
}

function readSpecial(reader: Reader, code: number, context: Context, phrase: Phrase): void {
  const start = reader.at;
  if (code === LEFT_BRACKET) phrase.add(readCodeSpan(reader));
  else if (code === LEFT_BRACE) phrase.addAll(readBraced(reader));
  else if (code === RIGHT_BRACE && reader.abandoned > 0) {
    reader.abandoned--;
    reader.at++;
  } else if (code === BACKSLASH && isEscapable(reader.peek(1), context)) {
    reader.at++;
    phrase.addText(readWords(reader));
  } else if (code === AT) {
    reportTagInText(reader);
    phrase.addText(readWords(reader));
  } else {
    const character = reader.text.charAt(reader.at++);
    if (code === RIGHT_BRACE || code === RIGHT_BRACKET) {
      reader.report(start, reader.at, `This \`${character}\` closes nothing. Write \`\\${character}\` to show it.`);
    }
    phrase.addText(character);
  }
}

function isEscapable(code: number, context: Context): boolean {
  return code === BAR ? context === "cell" : code !== END && code !== BACKSLASH && !isSpace(code) && !isPlain(code);
}

/** The phrasing content of the construct that was opened from `start` up to here, and its `}`. */
export function readBracedInlines(reader: Reader, start: number): PhrasingContent[] {
  return reader.braced(start, () => readNestedInlines(reader));
}

function readNestedInlines(reader: Reader): PhrasingContent[] {
  return reader.nested(
    () => readInlines(reader, "braces"),
    (value) => [{ type: "text", value }],
  );
}

function readBraced(reader: Reader): PhrasingContent[] {
  const start = reader.at;
  const opener = reader.take(LINK_OPENER)?.[0];
  if (opener) return readLink(reader, start, opener);
  if (reader.take(STYLE_OPENER)) {
    const style = reader.text.charAt(start + 1);
    if (isStyle(style)) return [{ type: STYLES[style], children: readBracedInlines(reader, start) }];
  }
  if (reader.match(MATH_OPENER)) return [readInlineMath(reader)];
  return reader.text[start + 1] === "%" ? [readRaw(reader)] : readLiteralBraces(reader);
}

function isStyle(character: string): character is keyof typeof STYLES {
  return character in STYLES;
}

/** Braces that are no markup, as in `{ x; y }`: one finding for the pair, and they stay in the text. */
function readLiteralBraces(reader: Reader): PhrasingContent[] {
  const start = reader.at++;
  reader.report(
    start,
    reader.at,
    "This `{` opens no markup. Write `{!name}` for a reference, `[...]` for code, or `\\{`.",
  );
  const open = isSpace(reader.peek()) ? "{ " : "{";
  reader.braces++;
  const inside = readNestedInlines(reader);
  reader.braces--;
  const space = inside.length > 0 && isSpace(reader.peek(-1)) ? " " : "";
  const closed = reader.peek() === RIGHT_BRACE;
  if (closed) reader.at++;
  return [{ type: "text", value: open }, ...inside, { type: "text", value: closed ? `${space}}` : space }];
}

function readLink(reader: Reader, start: number, opener: string): PhrasingContent[] {
  const target = readTarget(reader, start);
  const targetEnd = reader.at;
  const wasInLink = reader.inLink;
  reader.inLink = true;
  const children = opener.startsWith("{{") ? readBracedInlines(reader, start) : [];
  reader.inLink = wasInLink;
  const node = opener.endsWith("!") ? checkedReference(reader, target, children) : link(reader, target, children);
  // ocamldoc's link to its index pages, which every site has in its navigation.
  if (opener === "{!" && target.text === "indexlist") return [];
  if (!wasInLink) return [node];
  reader.report(start, targetEnd, "A link cannot stand in the text of another link.");
  return node.type === "reference" && children.length === 0
    ? [{ type: "inlineCode", value: node.label }]
    : node.children;
}

type Written = ReturnType<typeof readTarget>;

export function checkedReference(
  reader: Reader,
  { text, start, end }: Written,
  children: PhrasingContent[],
): Reference {
  const reference = referenceTo(text, reader.span(start, end), children);
  if (reference.target.segments.length === 0) reader.report(start, end, describeMalformed(text));
  return reference;
}

function link(reader: Reader, { text, start, end }: Written, children: PhrasingContent[]): Link {
  if (!text) reader.report(start, end, "This link has no URL.");
  const shown: PhrasingContent[] = children.length > 0 ? children : [{ type: "text", value: text }];
  return { type: "link", url: text, span: reader.span(start, end), children: shown };
}

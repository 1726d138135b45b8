/** How a file's bytes stood for its text, kept so that a fix can write the file back the same way. */
export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be" | "utf-16le-bom" | "utf-16be-bom" | "latin-1";

interface Decoded {
  text: string;
  encoding: Encoding;
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** Latin-1 files are mostly saved by Windows, which puts these in the range 0x80 to 0x9f. */
const WINDOWS_PUNCTUATION = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** `decode bytes` is their text. Bytes that are neither UTF-8 nor UTF-16 are Latin-1, as they are to OCaml. */
export function decode(bytes: Uint8Array): Decoded {
  const wide = wideEncoding(bytes);
  if (wide) return { text: new TextDecoder(wide.slice(0, 8)).decode(bytes), encoding: wide };
  try {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return { text: strictUtf8.decode(bytes), encoding: marked ? "utf-8-bom" : "utf-8" };
  } catch {
    // Versions of Node differ on whether their Latin-1 has this punctuation.
    const text = new TextDecoder("latin1").decode(bytes).replace(/[\x80-\x9f]/g, windowsCharacter);
    return { text, encoding: "latin-1" };
  }
}

function windowsCharacter(control: string): string {
  return WINDOWS_PUNCTUATION.charAt(control.charCodeAt(0) - 0x80);
}

/** Source starts with ASCII, so UTF-16 with no mark still shows as a zero in every other byte. */
function wideEncoding([a, b, c, d]: Uint8Array): Encoding | undefined {
  if (a === 0xff && b === 0xfe) return "utf-16le-bom";
  if (a === 0xfe && b === 0xff) return "utf-16be-bom";
  if (a && b === 0 && c && d === 0) return "utf-16le";
  if (a === 0 && b && c === 0 && d) return "utf-16be";
  return undefined;
}

/** `encode (decode bytes)` is `bytes` again, for any well-formed file. */
export function encode({ text, encoding }: Decoded): Uint8Array {
  const marked = encoding.endsWith("-bom") ? `\ufeff${text}` : text;
  if (encoding === "latin-1") return Uint8Array.from(marked, latin1Byte);
  if (encoding.startsWith("utf-8")) return new TextEncoder().encode(marked);
  const units = new DataView(new ArrayBuffer(marked.length * 2));
  const littleEndian = encoding.startsWith("utf-16le");
  for (let i = 0; i < marked.length; i++) units.setUint16(i * 2, marked.charCodeAt(i), littleEndian);
  return new Uint8Array(units.buffer);
}

function latin1Byte(character: string): number {
  const punctuation = WINDOWS_PUNCTUATION.indexOf(character);
  return punctuation < 0 ? character.charCodeAt(0) : 0x80 + punctuation;
}

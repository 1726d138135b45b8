// OCaml's marshalled format: a header, then the value in preorder, where an object met again is a reference to it.
import { decompress } from "fzstd";
import { damaged, MAX_BYTES, MAX_OBJECTS, tooLarge } from "./limits.js";
import type { Block, Value } from "./values.js";

const PLAIN_MAGIC = 0x8495a6be;
const COMPRESSED_MAGIC = 0x8495a6bd;
const PLAIN_HEADER_BYTES = 20;

const Code = {
  int8: 0x00,
  int16: 0x01,
  int32: 0x02,
  int64: 0x03,
  shared8: 0x04,
  shared16: 0x05,
  shared32: 0x06,
  block32: 0x08,
  string8: 0x09,
  string32: 0x0a,
  smallString: 0x20,
  smallInt: 0x40,
  smallBlock: 0x80,
};

interface Marshalled {
  /** Where the next marshalled value starts. */
  end: number;
  read(): Value;
}

/** Finds the extent of the value at `start`, and leaves the work of reading it until it is asked for. */
export function marshalledAt(bytes: Uint8Array, start: number): Marshalled {
  const header = new Cursor(bytes.subarray(start));
  const magic = header.unsigned(4);
  if (magic !== PLAIN_MAGIC && magic !== COMPRESSED_MAGIC) damaged();
  const compressed = magic === COMPRESSED_MAGIC;
  const dataStart = start + (compressed ? header.unsigned(1) & 0x3f : PLAIN_HEADER_BYTES);
  const end = dataStart + (compressed ? header.variableLength() : header.unsigned(4));
  if (end > bytes.length) damaged();
  const data = bytes.subarray(dataStart, end);
  const size = compressed ? header.variableLength() : data.length;
  if (size > MAX_BYTES) tooLarge();
  return { end, read: () => new GraphReader(compressed ? inflate(data, size) : data, compressed).readAll() };
}

function inflate(data: Uint8Array, size: number): Uint8Array {
  const inflated = new Uint8Array(size);
  try {
    decompress(data, inflated);
  } catch {
    damaged();
  }
  return inflated;
}

/** Reads big-endian numbers and raw bytes, and never past the end. */
class Cursor {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  byte(): number {
    return this.bytes[this.at++] ?? damaged();
  }

  unsigned(width: number): number {
    let number = 0;
    for (let i = 0; i < width; i++) number = number * 256 + this.byte();
    return number;
  }

  signed(width: number): number {
    const top = (this.byte() << 24) >> 24;
    return top * 256 ** (width - 1) + this.unsigned(width - 1);
  }

  /** Seven bits a byte; the top bit says that more follow. */
  variableLength(): number {
    for (let number = 0; ; ) {
      const byte = this.byte();
      number = number * 128 + (byte & 0x7f);
      if (byte < 0x80) return number;
    }
  }

  string(length: number): string {
    if (length > this.remaining) damaged();
    const chunk = 4096;
    const end = this.at + length;
    let string = "";
    for (let from = this.at; from < end; from += chunk) {
      string += Reflect.apply(String.fromCharCode, undefined, this.bytes.subarray(from, Math.min(end, from + chunk)));
    }
    this.at = end;
    return string;
  }
}

/** Keeps its own stack, since a list is as deep as it is long. An interface has no floats and no custom blocks. */
class GraphReader {
  private readonly input: Cursor;
  private readonly objects: Value[] = [];
  /** The blocks that still lack fields, innermost last, and how many each has so far. */
  private readonly unfinished: Block[] = [];
  private readonly filled: number[] = [];
  /** How many fields they lack in all. Each takes a byte at least, which bounds what a false size can allocate. */
  private owed = 1;

  constructor(
    data: Uint8Array,
    private readonly referencesAreAbsolute: boolean,
  ) {
    this.input = new Cursor(data);
  }

  readAll(): Value {
    const { unfinished, filled } = this;
    const root = this.value();
    for (let parent = unfinished.pop(); parent; parent = unfinished.pop()) {
      const index = filled.pop() ?? 0;
      if (index + 1 < parent.fields.length) {
        unfinished.push(parent);
        filled.push(index + 1);
      }
      parent.fields[index] = this.value();
    }
    return root;
  }

  private value(): Value {
    const { input } = this;
    const code = input.byte();
    this.owed--;
    if (code >= Code.smallBlock) return this.block(code & 0x0f, (code >> 4) & 0x07);
    if (code >= Code.smallInt) return code & 0x3f;
    if (code >= Code.smallString) return this.remember(input.string(code & 0x1f));
    switch (code) {
      case Code.int8:
      case Code.int16:
      case Code.int32:
      case Code.int64:
        return input.signed(1 << (code - Code.int8));
      case Code.shared8:
      case Code.shared16:
      case Code.shared32:
        return this.shared(input.unsigned(1 << (code - Code.shared8)));
      case Code.string8:
        return this.remember(input.string(input.byte()));
      case Code.string32:
        return this.remember(input.string(input.unsigned(4)));
      case Code.block32: {
        const header = input.unsigned(4);
        return this.block(header & 0xff, header >>> 10);
      }
      default:
        return damaged();
    }
  }

  private block(tag: number, size: number): Value {
    if (size === 0) return { tag, fields: [] };
    this.owed += size;
    if (this.owed > this.input.remaining) damaged();
    const block: Block = { tag, fields: new Array(size) };
    this.unfinished.push(block);
    this.filled.push(0);
    return this.remember(block);
  }

  private shared(reference: number): Value {
    return this.objects[this.referencesAreAbsolute ? reference : this.objects.length - reference] ?? damaged();
  }

  private remember(object: Value): Value {
    if (this.objects.push(object) > MAX_OBJECTS) tooLarge();
    return object;
  }
}

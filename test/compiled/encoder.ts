// The other direction of src/compiled/marshal.ts, to make input that no compiler would.
import { createHash } from "node:crypto";
import type { Block, Value } from "../../src/compiled/values.js";

export function blockOf(tag: number, ...fields: Value[]): Block {
  return { tag, fields };
}

export function listOf(elements: Value[]) {
  return elements.reduceRight<Value>((rest, element) => blockOf(0, element, rest), 0);
}

export function bigEndian(number: number) {
  return [number >>> 24, (number >>> 16) & 255, (number >>> 8) & 255, number & 255];
}

export function withHeader(data: number[]) {
  return Buffer.from([0x84, 0x95, 0xa6, 0xbe, ...bigEndian(data.length), ...Array(12).fill(0), ...data]);
}

/** Always in the widest codes. Blocks keep their sharing. */
export function marshal(root: Value) {
  const data: number[] = [];
  const numbers = new Map<Block, number>();
  let count = 0;
  const pending = [root];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (typeof value === "number") data.push(0x02, ...bigEndian(value));
    else if (typeof value === "string") {
      data.push(0x0a, ...bigEndian(value.length), ...Buffer.from(value, "latin1"));
      count++;
    } else if (numbers.has(value)) data.push(0x06, ...bigEndian(count - (numbers.get(value) ?? 0)));
    else {
      data.push(0x08, ...bigEndian(value.fields.length * 1024 + value.tag));
      if (value.fields.length > 0) numbers.set(value, count++);
      pending.push(...value.fields.toReversed());
    }
  }
  return withHeader(data);
}

/** A `.cmi` of OCaml 4.13 around a marshalled name and signature, with a checksum that holds. */
export function cmiOf(unit: Uint8Array) {
  const head = Buffer.concat([Buffer.from("Caml1999I030"), unit]);
  const digest = createHash("md5").update(head).digest().toString("latin1");
  return Buffer.concat([head, marshal(listOf([blockOf(0, "A", blockOf(0, digest))])), marshal(0)]);
}

import { closeSync, openSync, readFileSync, readSync } from "node:fs";

/** Memory that is used again is quicker than fresh. The part that no file reaches costs nothing. */
const SHARED = Buffer.allocUnsafeSlow(2 ** 21);

/** A file's bytes, which are good until the next call. */
export function borrowBytes(path: string): Buffer {
  const file = openSync(path, "r");
  try {
    for (let size = 0; size < SHARED.length; ) {
      const more = readSync(file, SHARED, size, SHARED.length - size, size);
      if (more === 0) return SHARED.subarray(0, size);
      size += more;
    }
    return readFileSync(file);
  } finally {
    closeSync(file);
  }
}

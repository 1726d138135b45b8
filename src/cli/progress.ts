import type { Stream } from "./streams.js";

/** A build that ends sooner than this needs no progress line. */
const QUIET_MS = 700;
const REDRAW_MS = 100;

const CLEAR_LINE = "\r\x1b[K";

export interface Progress {
  show(done: number, total: number): void;
  clear(): void;
}

/** One line that is redrawn in place, on a terminal only. */
export function progressLine(stream: Pick<Stream, "isTTY" | "write">, now = Date.now): Progress {
  let next = stream.isTTY ? now() + QUIET_MS : Infinity;
  let isShown = false;
  return {
    show(done, total) {
      if (now() < next) return;
      stream.write(`${CLEAR_LINE}Writing page ${done} of ${total}`);
      [next, isShown] = [now() + REDRAW_MS, true];
    },
    clear() {
      if (isShown) stream.write(CLEAR_LINE);
    },
  };
}

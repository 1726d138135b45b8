import type { Stream } from "./streams.js";

/** Colour follows the terminal. `NO_COLOR` turns it off, and else `FORCE_COLOR` turns it on. */
export function wantsColour(stream: Stream): boolean {
  const { NO_COLOR, FORCE_COLOR = "0", TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR !== "0" || (stream.isTTY === true && TERM !== "dumb"));
}

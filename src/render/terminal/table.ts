import { type Run, run, type Table } from "../linear/flow.js";
import { type Line, widthOf, wrap } from "./wrap.js";

const GAP = "  ";
const NARROWEST_COLUMN = 8;

export function tableLines({ align, rows }: Table, width: number): Line[] {
  const natural = align.map(() => 0);
  for (const { cells } of rows) {
    cells.forEach((cell, column) => {
      natural[column] = Math.max(natural[column] ?? 0, widthOf(cell));
    });
  }
  const widths = shareOut(natural, width - GAP.length * (align.length - 1));
  const rule = [run(widths.map((each) => "-".repeat(each)).join(GAP))];
  return rows.flatMap(({ header, cells }) => {
    const wrapped = cells.map((cell, column) => wrap(cell, widths[column] ?? 0));
    const height = wrapped.reduce((most, lines) => Math.max(most, lines.length), 0);
    const lines = Array.from({ length: height }, (_, index) =>
      wrapped.flatMap((cell, column) => padded(cell[index] ?? [], widths[column] ?? 0, align[column])),
    );
    return header ? [...lines, rule] : lines;
  });
}

/** Narrow columns get what they need, and the wide ones share the rest. */
function shareOut(needs: readonly number[], room: number): number[] {
  let left = room;
  let share = Number.POSITIVE_INFINITY;
  for (const [index, need] of needs.toSorted((a, b) => a - b).entries()) {
    const even = Math.floor(left / (needs.length - index));
    if (need > even) {
      share = Math.max(even, NARROWEST_COLUMN);
      break;
    }
    left -= need;
  }
  return needs.map((need) => Math.min(need, share));
}

function padded(line: Line, width: number, side: Table["align"][number] | undefined): Run[] {
  const spare = Math.max(width - widthOf(line), 0);
  const before = side === "right" ? spare : side === "center" ? spare >> 1 : 0;
  return [run(" ".repeat(before)), ...line, run(" ".repeat(spare - before) + GAP)];
}

import type { Source, Span } from "../source/source.js";
import { PreprocessedSource } from "./preprocessed.js";

const DIRECTIVE = /^#[ \t]*(\d+)(?:[ \t]+"([^"]*)")?/;
const STANDARD_INPUT = new Set(["", "-", "stdin", "<stdin>"]);

/** A command's output for `original`, whose `# 12 "file"` lines say where each of its lines came from. */
export function pipedSource(original: Source, output: string): Source {
  let lines: number[] | undefined;
  return new PreprocessedSource(original, output, ({ start, end }, piped): Span => {
    lines ??= originalLines(output, original.path);
    const moved = (offset: number): number => {
      const line = piped.lineAt(offset);
      const span = original.lineSpan(lines?.[line - 1] ?? line);
      return Math.min(span.start + offset - piped.lineSpan(line).start, span.end);
    };
    return { start: moved(start), end: Math.max(moved(start), moved(end)) };
  });
}

/** Lines that came from another file all stand at the line that included it. */
function originalLines(output: string, path: string): number[] {
  let next = 1;
  let isOwn = true;
  return output.split("\n").map((text) => {
    const [, line, file] = DIRECTIVE.exec(text) ?? [];
    if (line === undefined) return isOwn ? next++ : next;
    if (file !== undefined) isOwn = STANDARD_INPUT.has(file) || baseName(file) === baseName(path);
    if (isOwn) next = Math.max(Number(line), 1);
    return next;
  });
}

function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

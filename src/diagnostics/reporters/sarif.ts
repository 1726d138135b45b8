import type { Source, Span } from "../../source/source.js";
import { CATALOGUE } from "../catalogue.js";
import type { Fix, Place } from "../finding.js";
import { printableJson } from "../printable.js";
import type { Report } from "../report.js";
import { editorPosition, type ReportStyle } from "./reporter.js";

/** SARIF 2.1.0, for code scanning services. */
export function sarifReporter(reports: readonly Report[], style: ReportStyle): string {
  const rules = [...new Set(reports.map(({ rule }) => rule))].sort();
  const run = {
    tool: { driver: { name: "mlidoc", version: style.version, rules: rules.map(descriptor) } },
    columnKind: "utf16CodeUnits",
    results: reports.map((report) => ({ ruleIndex: rules.indexOf(report.rule), ...result(report, style) })),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${printableJson(log, 2)}\n`;
}

function descriptor(id: string): object {
  const rule = CATALOGUE.get(id);
  if (!rule) return { id };
  const { summary, explanation, level } = rule;
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: explanation.replaceAll("\n", " ") },
    defaultConfiguration: level === "off" ? { enabled: false } : { level },
  };
}

function result({ rule, severity, message, place, notes = [], fix }: Report, style: ReportStyle): object {
  const related = notes.map((note, id) => ({
    id,
    message: { text: note.message },
    ...(note.place && location(note.place, style)),
  }));
  return {
    ruleId: rule,
    level: severity,
    message: { text: message },
    locations: [location(place, style)],
    ...(related.length > 0 && { relatedLocations: related }),
    ...(fix && { fixes: [proposal(fix, place.source, style)] }),
  };
}

function proposal({ title, edits }: Fix, source: Source, style: ReportStyle): object {
  const replacements = edits.map((edit) => ({
    deletedRegion: region(source, edit),
    insertedContent: { text: edit.text },
  }));
  return {
    description: { text: title },
    artifactChanges: [{ artifactLocation: artifact(source, style), replacements }],
  };
}

function location(place: Place, style: ReportStyle): object {
  return { physicalLocation: { artifactLocation: artifact(place.source, style), region: region(place.source, place) } };
}

function artifact(source: Source, { pathOf }: ReportStyle): { uri: string } {
  const [, root, rest = ""] = /^((?:[A-Za-z]:)?\/)?(.*)$/s.exec(pathOf(source.path)) ?? [];
  const scheme = root === undefined ? "" : `file:///${root === "/" ? "" : root}`;
  return { uri: scheme + rest.split("/").map(encodeURIComponent).join("/") };
}

function region(source: Source, { start, end }: Span): object {
  const from = editorPosition(source, start);
  const to = editorPosition(source, end);
  return { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
}

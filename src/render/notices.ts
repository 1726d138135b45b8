import type { Alert, Declaration } from "../document/page.js";

/** What is said of a declaration beside its comment, in the formats that have no badges. */
export interface Notice {
  label: string;
  text: string;
  isWarning: boolean;
}

export function alertNotices(alerts: readonly Alert[]): Notice[] {
  return alerts.map(({ name, message }) => {
    const label = name === "deprecated" ? "Deprecated" : `Alert ${name}`;
    const text = message?.replace(/\s+/g, " ").trim() ?? "";
    return { label: text ? `${label}:` : label, text, isWarning: true };
  });
}

export function noticesOf({ alerts, partial, derivedBy }: Declaration): Notice[] {
  const notices = alertNotices(alerts);
  if (partial) notices.push({ label: "Partial:", text: "the source does not give the whole type.", isWarning: false });
  if (derivedBy) notices.push({ label: "Derived by", text: derivedBy, isWarning: false });
  return notices;
}

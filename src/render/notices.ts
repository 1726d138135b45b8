import type { Alert, Declaration } from "../document/page.js";
import { capitalised } from "./tags.js";

/** What is said of a declaration beside its comment, in the formats that have no badges. */
export interface Notice {
  label: string;
  text: string;
  isWarning: boolean;
}

export function alertNotices(alerts: readonly Alert[]): Notice[] {
  return alerts.map(({ name, message }) => ({
    label: name === "deprecated" ? capitalised(name) : `Alert ${name}`,
    text: message?.replace(/\s+/g, " ").trim() ?? "",
    isWarning: true,
  }));
}

export function noticesOf({ alerts, partial, derivedBy }: Declaration): Notice[] {
  const notices = alertNotices(alerts);
  if (partial) notices.push({ label: "Partial", text: "The source does not give the whole type.", isWarning: false });
  if (derivedBy) notices.push({ label: "Derived by", text: derivedBy, isWarning: false });
  return notices;
}

import type { Budget } from "./limits.js";
import type { Scope } from "./scope.js";
import type { Layout } from "./versions.js";

/** What the readers of one file share. */
export interface Context {
  file: string;
  layout: Layout;
  budget: Budget;
  scope: Scope;
}

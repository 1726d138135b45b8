/** The kinds of run that have settings and cached bytecode of their own. */
export type Workload = "lint" | "build" | "other";

export function workloadOf(words: string[]): Workload {
  const [command] = words;
  if (command === "lint") return "lint";
  return command === "build" && !words.includes("--watch") ? "build" : "other";
}

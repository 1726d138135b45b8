// The search dialog. The engine and the index are scripts of their own, loaded when it first opens.
import type { Result } from "../../../src/render/search/search.js";
import { around, element, mark } from "./dom.js";
import type { Search } from "./search-engine.js";
import { loadScript, siteRoot } from "./site.js";

const HINT = "Try a name (List.fold), some words (sort a list) or a type ('a list -> int).";

const input = element("input", {
  type: "text",
  role: "combobox",
  placeholder: "Search by name, words or type",
  "aria-label": "Search",
  "aria-controls": "@Results",
  "aria-expanded": "false",
  "aria-autocomplete": "list",
  autocomplete: "off",
  autocapitalize: "off",
  spellcheck: "false",
  enterkeyhint: "go",
});
const close = element("button", { type: "button", "aria-label": "Esc: close" }, element("kbd", {}, "Esc"));
const results = element("div", { class: "results", id: "@Results", role: "listbox", "aria-label": "Results" });
const status = element("p", { class: "search-status", role: "status" }, HINT);
const field = element("div", { class: "search-field" }, input, close);
const dialog = element("dialog", { class: "search", "aria-label": "Search" }, field, results, status);

let loading: Promise<Search | undefined> | undefined;
let answering: Promise<void> | undefined;
let selected = 0;

export function addSearch(bar: Element): void {
  const key = element("kbd", { "aria-hidden": "true" }, "/");
  const button = element("button", { type: "button", class: "open-search", "aria-keyshortcuts": "/" }, "Search", key);
  bar.append(button);
  document.body.append(dialog);
  button.addEventListener("click", open);
  close.addEventListener("click", () => dialog.close());
  addEventListener("keydown", openOnShortcut);
  input.addEventListener("keydown", steer);
  input.addEventListener("input", () => {
    answering = answer();
  });
  dialog.addEventListener("click", (event) => {
    if (event.target === dialog || around(event, ".result")) dialog.close();
  });
  results.addEventListener("mousemove", (event) => {
    const row = around(event, ".result");
    if (row) select([...results.children].indexOf(row));
  });
}

function openOnShortcut(event: KeyboardEvent): void {
  if (dialog.open || around(event, "input, textarea, select, [contenteditable]")) return;
  if (event.key !== (event.metaKey || (event.ctrlKey && !event.altKey) ? "k" : "/")) return;
  event.preventDefault();
  open();
}

function open(): void {
  dialog.showModal();
  input.select();
  loading ??= load();
}

async function load(): Promise<Search | undefined> {
  try {
    await Promise.all([loadScript("search.js"), loadScript("search-index.js")]);
    return mlidocCreateSearch(mlidocSearchData);
  } catch {
    loading = undefined;
    return undefined;
  }
}

async function answer(): Promise<void> {
  if (!results.hasChildNodes()) status.textContent = "Searching…";
  loading ??= load();
  const search = await loading;
  const query = input.value.trim();
  const hits = query && search ? search(query) : [];
  results.replaceChildren(...hits.map(row));
  results.scrollTop = 0;
  input.setAttribute("aria-expanded", String(hits.length > 0));
  status.textContent = search ? summary(query, hits.length) : "The search index could not be loaded.";
  select(0);
}

function summary(query: string, count: number): string {
  if (!query) return HINT;
  if (count === 0) return `Nothing matches “${query}”.`;
  return `${count} ${count === 1 ? "result" : "results"} shown. ↑ ↓ to choose, Enter to open.`;
}

function row(hit: Result, index: number): HTMLElement {
  const title = element("code", {}, element("span", { class: "name" }, hit.name), afterName(hit));
  const { href } = new URL(hit.href, siteRoot);
  const attributes = { class: "result", id: `@Result${index}`, role: "option", tabindex: "-1", href };
  return element("a", attributes, mark(hit.kind), title, element("span", {}, hit.synopsis));
}

/** What follows the name in a signature, since a result's mark and full name have said the rest. */
function afterName({ name, signature }: Result): string {
  const own = /\( (.+) \)$/.exec(name)?.[1] ?? name.slice(name.lastIndexOf(".") + 1);
  const words = signature.split(" ");
  const at = words.findIndex((word) => word === own || word === `(${own})`);
  return ` ${words.slice(words[at + 1] === ")" ? at + 2 : at + 1).join(" ")}`;
}

function steer(event: KeyboardEvent): void {
  const count = results.childElementCount;
  if (event.isComposing) return;
  if (event.key === "Enter") void openSelected();
  else if (event.key === "ArrowDown") select((selected + 1) % count);
  else if (event.key === "ArrowUp") select((selected + count - 1) % count);
  else return;
  event.preventDefault();
  results.children[selected]?.scrollIntoView({ block: "nearest" });
}

/** A quick typist presses Enter before the index has loaded. */
async function openSelected(): Promise<void> {
  await answering;
  results.querySelector<HTMLElement>("[aria-selected='true']")?.click();
}

function select(index: number): void {
  results.children[selected]?.removeAttribute("aria-selected");
  selected = index;
  const chosen = results.children[index];
  chosen?.setAttribute("aria-selected", "true");
  if (chosen) input.setAttribute("aria-activedescendant", chosen.id);
  else input.removeAttribute("aria-activedescendant");
}

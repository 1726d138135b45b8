import type { Notice } from "../../src/build/live/clients.js";
import { element } from "../default/scripts/dom.js";

const STYLE = `
  details { position: fixed; z-index: 100; right: 1rem; bottom: 1rem; max-width: min(56rem, calc(100vw - 2rem));
    border: 1px solid var(--tone); border-radius: var(--radius); background: var(--background); box-shadow: var(--shadow);
    --tone: var(--warning); }
  details.error { --tone: var(--danger); }
  summary { padding: .4rem .8rem; color: var(--tone); font-weight: 600; font-size: .875rem; cursor: pointer; }
  pre { max-height: 40vh; margin: 0; padding: .8rem; overflow: auto; border-top: 1px solid var(--border);
    font: .8rem/1.5 var(--font-code); }
  @media print { details { display: none; } }`;

const OPEN_KEY = "mlidoc-findings-open";

const host = element("aside", { id: "@Findings", "aria-label": "Findings" });
const shadow = host.attachShadow({ mode: "open" });

/** Errors unfold the panel. Otherwise it stays as the author left it. */
export function showFindings({ summary, text, hasErrors }: Notice): void {
  if (text === "") {
    host.remove();
    return;
  }
  const title = element("summary", {}, summary);
  const panel = element("details", { class: hasErrors ? "error" : "" }, title, element("pre", { tabindex: "0" }, text));
  panel.open = hasErrors || sessionStorage.getItem(OPEN_KEY) === "true";
  title.addEventListener("click", () => sessionStorage.setItem(OPEN_KEY, String(!panel.open)));
  shadow.replaceChildren(element("style", {}, STYLE), panel);
  document.body.append(host);
}

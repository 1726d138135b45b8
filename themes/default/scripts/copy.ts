import { around, element, iconButton } from "./dom.js";

const CONFIRMATION_MS = 1500;

/** Anything that has an address or code gets its button when the reader first comes near it. */
const COPYABLE = ".spec[id], .code, :is(h1, h2, h3, h4, h5, h6)[id]";

const announcement = element("p", { class: "announcement", role: "status" });

export function addCopyButtons(main: Element): void {
  main.append(announcement);
  for (const type of ["pointerover", "focusin"]) main.addEventListener(type, (event) => equip(around(event, COPYABLE)));
}

function equip(host: Element | null): void {
  if (!host || host.querySelector(":scope > .copy")) return;
  const code = host.querySelector(":scope > pre:last-of-type");
  const button = iconButton("copy", code ? "Copy the code" : "Copy the link");
  button.addEventListener("click", () => copy(code ? (code.textContent ?? "") : addressOf(host), button));
  host.append(button);
}

function addressOf(host: Element): string {
  const url = new URL(location.href);
  url.hash = host.id.replaceAll("%", "%25");
  return url.href;
}

async function copy(text: string, button: Element): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // There is no clipboard over plain HTTP.
    prompt("Copy this:", text);
    return;
  }
  button.classList.add("done");
  announcement.textContent = "Copied";
  setTimeout(() => {
    button.classList.remove("done");
    announcement.textContent = "";
  }, CONFIRMATION_MS);
}

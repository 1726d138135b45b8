// A page's bytes list only its headings. This adds the declarations under each, and follows the reader's place.
import { around, element, keepInView, mark } from "./dom.js";

/** A section is being read once its heading has come this near the top of the window, in pixels. */
const READING_LINE = 120;

/** Listing more names than this under one heading would slow the page and help nobody. */
const MAX_NAMES = 1000;

interface Section {
  heading: Element | undefined;
  entry: Element;
  declarations: Element[];
}

export function enhanceContents(sidebar: Element, main: Element): void {
  sidebar.addEventListener("click", (event) => {
    if (around(event, "a") && sidebar instanceof HTMLElement) sidebar.togglePopover(false);
  });
  const contents = sidebar.querySelector(".contents");
  if (!contents) return;
  const [opening, ...sections] = sectionsOf(contents, main);
  if (opening?.declarations.length) contents.querySelector(".caption")?.after(nameList(opening));

  let reading: Section | undefined;
  const follow = (): void => {
    const now = sections.findLast(({ heading }) => (heading?.getBoundingClientRect().top ?? 0) < READING_LINE);
    if (now === reading) return;
    if (reading) setReading(reading, false);
    if (now) setReading(now, true);
    if (now) keepInView(now.entry, contents);
    reading = now;
  };
  addEventListener("scroll", follow, { passive: true });
  follow();
}

/** The first section holds what comes before any heading. */
function sectionsOf(contents: Element, main: Element): Section[] {
  const entries = new Map<Element | null, Element | null>();
  for (const link of contents.querySelectorAll("a")) {
    entries.set(document.getElementById(decodeURIComponent(link.hash.slice(1))), link.parentElement);
  }
  const sections: Section[] = [{ heading: undefined, entry: contents, declarations: [] }];
  for (const found of main.querySelectorAll(":is(h2, h3, h4, h5, h6, .spec)[id]")) {
    const entry = entries.get(found);
    if (entry) sections.push({ heading: found, entry, declarations: [] });
    else if (found.matches(".spec")) sections.at(-1)?.declarations.push(found);
  }
  return sections;
}

function setReading(section: Section, reading: boolean): void {
  const link = section.entry.querySelector("a");
  section.entry.classList.toggle("reading", reading);
  if (!reading) link?.removeAttribute("aria-current");
  else link?.setAttribute("aria-current", "location");
  if (reading && section.declarations.length > 0 && !section.entry.querySelector(":scope > .names")) {
    link?.after(nameList(section));
  }
}

function nameList({ declarations }: Section): HTMLElement {
  const list = element("ul", { class: "names" });
  for (const declaration of declarations.slice(0, MAX_NAMES)) {
    const name = declaration.querySelector(".name")?.textContent;
    if (!name) continue;
    const href = `#${encodeURIComponent(declaration.id)}`;
    list.append(element("li", {}, element("a", { href }, mark(declaration.classList[1] ?? ""), name)));
  }
  return list;
}

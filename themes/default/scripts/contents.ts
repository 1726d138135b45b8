// A page's bytes list only its headings. This adds the declarations under each, and follows the reader's place.
import { around, element, keepInView, mark } from "./dom.js";

/** A section is being read once its heading has come this near the top of the window, in pixels. The first starts sooner. */
const READING_LINE = 120;

/** Listing more names than this under one heading would slow the page and help nobody. */
const MAX_NAMES = 1000;

/** A list too long to take in at a glance is sorted by kind and name, for looking up. */
const MAX_UNSORTED_NAMES = 25;

interface Section {
  start: Element;
  entry: Element;
  declarations: Element[];
}

export function enhanceContents(sidebar: Element, main: Element): void {
  sidebar.addEventListener("click", (event) => {
    if (around(event, "a") && sidebar instanceof HTMLElement) sidebar.togglePopover(false);
  });
  const contents = sidebar.querySelector(".contents");
  if (!contents) return;
  const { opening, sections } = sectionsOf(contents, main);
  const [first] = opening;
  if (first && sections.length === 0) contents.append(nameList(opening));
  else if (first) {
    // As a section of their own, they stay folded until they are read, and do not push the headings out of sight.
    const entry = element("li", {}, element("a", { href: fragmentOf(first) }, "Declarations"));
    contents.querySelector("ul")?.prepend(entry);
    sections.unshift({ start: first, entry, declarations: opening });
  }

  let reading: Section | undefined;
  const follow = (): void => {
    const now = sections.findLast(
      ({ start }, index) => start.getBoundingClientRect().top < (index === 0 ? innerHeight / 2 : READING_LINE),
    );
    if (now === reading) return;
    if (reading) setReading(reading, false);
    if (now) setReading(now, true);
    if (now) keepInView(now.entry, contents);
    reading = now;
  };
  addEventListener("scroll", follow, { passive: true });
  follow();
}

/** `opening` holds the declarations before any heading. */
function sectionsOf(contents: Element, main: Element): { opening: Element[]; sections: Section[] } {
  const entries = new Map<Element | null, Element | null>();
  for (const link of contents.querySelectorAll("a")) {
    entries.set(document.getElementById(decodeURIComponent(link.hash.slice(1))), link.parentElement);
  }
  const opening: Element[] = [];
  const sections: Section[] = [];
  for (const found of main.querySelectorAll(":is(h2, h3, h4, h5, h6, .spec)[id]")) {
    const entry = entries.get(found);
    if (entry) sections.push({ start: found, entry, declarations: [] });
    else if (found.matches(".spec")) (sections.at(-1)?.declarations ?? opening).push(found);
  }
  return { opening, sections };
}

function setReading(section: Section, reading: boolean): void {
  const link = section.entry.querySelector("a");
  section.entry.classList.toggle("reading", reading);
  if (!reading) link?.removeAttribute("aria-current");
  else link?.setAttribute("aria-current", "location");
  if (reading && section.declarations.length > 0 && !section.entry.querySelector(":scope > .names")) {
    link?.after(nameList(section.declarations));
  }
}

function fragmentOf({ id }: Element): string {
  return `#${encodeURIComponent(id)}`;
}

function nameList(declarations: Element[]): HTMLElement {
  const named = declarations.slice(0, MAX_NAMES).flatMap((declaration) => {
    const name = declaration.querySelector(".name")?.textContent;
    return name ? { name, kind: declaration.classList[1] ?? "", href: fragmentOf(declaration) } : [];
  });
  if (named.length > MAX_UNSORTED_NAMES) named.sort((a, b) => (a.kind + a.name < b.kind + b.name ? -1 : 1));
  const links = named.map(({ name, kind, href }) => element("a", { href }, mark(kind), name));
  return element("ul", { class: "names" }, ...links.map((link) => element("li", {}, link)));
}

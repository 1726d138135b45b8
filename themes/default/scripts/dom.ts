/** Strings among `children` become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function iconButton(className: string, label: string): HTMLButtonElement {
  return element("button", { type: "button", class: `icon ${className}`, "aria-label": label, title: label });
}

export function mark(kind: string): HTMLElement {
  const label = kind.replace("-", " ");
  return element("span", { class: `mark ${kind}`, role: "img", "aria-label": label, title: label });
}

/** The nearest element around an event's target that matches `selector`. */
export function around(event: Event, selector: string): Element | null {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/** Scrolls `pane` alone, where `scrollIntoView` would move the page too. */
export function keepInView(entry: Element, pane: Element): void {
  const offset = entry.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  if (offset < 0 || offset > pane.clientHeight * 0.7) pane.scrollTop += offset - pane.clientHeight / 3;
}

// A preview is cut from the page that the link leads to, so the site needs no data for it.
import { around, element } from "./dom.js";
import { excerptOf } from "./excerpt.js";
import { excerptThroughFrame } from "./excerpt-frame.js";
import { siteRoot } from "./site.js";

const SHOW_DELAY_MS = 250;
/** Long enough to move the pointer from the link onto its preview. */
const HIDE_DELAY_MS = 200;
const GAP = 8;

const box = element("div", { class: "preview", id: "@Preview", role: "tooltip", hidden: "" });
const fetched = new Map<string, Promise<Document>>();
let wanted: HTMLAnchorElement | undefined;
let timer: number | undefined;

export function enablePreviews(main: Element): void {
  main.append(box);
  main.addEventListener("mouseover", approach);
  main.addEventListener("focusin", approach);
  main.addEventListener("focusout", hide);
  main.addEventListener("mouseleave", hide);
  addEventListener("hashchange", hide);
  addEventListener("scroll", () => box.hidden || hide(), { passive: true });
  addEventListener("keydown", ({ key }) => key === "Escape" && hide());
}

function approach(event: Event): void {
  clearTimeout(timer);
  if (around(event, ".preview")) return;
  const link = around(event, "a[href]");
  if (link instanceof HTMLAnchorElement && hasPreview(link)) timer = window.setTimeout(() => show(link), SHOW_DELAY_MS);
  else timer = window.setTimeout(hide, HIDE_DELAY_MS);
}

function hasPreview(link: HTMLAnchorElement): boolean {
  const inSite = link.href.startsWith(siteRoot.href) && link.pathname.endsWith(".html");
  return (inSite || isOnThisPage(link)) && !link.matches("nav a, .aside a, .name[href^='#']");
}

function isOnThisPage(link: HTMLAnchorElement): boolean {
  return link.getAttribute("href")?.startsWith("#") ?? false;
}

async function show(link: HTMLAnchorElement): Promise<void> {
  hide();
  wanted = link;
  const excerpt = await excerptFor(link).catch(() => "");
  if (wanted !== link || !excerpt) return;
  box.innerHTML = excerpt;
  box.hidden = false;
  link.setAttribute("aria-describedby", box.id);
  placeBeside(link.getBoundingClientRect());
}

function hide(): void {
  clearTimeout(timer);
  wanted?.removeAttribute("aria-describedby");
  wanted = undefined;
  box.hidden = true;
}

async function excerptFor(link: HTMLAnchorElement): Promise<string> {
  const anchor = decodeURIComponent(link.hash.slice(1));
  if (isOnThisPage(link)) return excerptOf(document, anchor);
  const page = link.href.replace(/#.*/s, "");
  if (link.protocol === "file:") return excerptThroughFrame(page, anchor);
  const loading = fetched.get(page) ?? fetchPage(page);
  fetched.set(page, loading);
  return excerptOf(await loading, anchor);
}

async function fetchPage(url: string): Promise<Document> {
  const response = await fetch(url);
  return new DOMParser().parseFromString(response.ok ? await response.text() : "", "text/html");
}

function placeBeside({ left, top, bottom }: DOMRect): void {
  const { offsetWidth: width, offsetHeight: height } = box;
  const fitsBelow = bottom + GAP + height < innerHeight;
  const rightmost = (box.parentElement?.getBoundingClientRect().right ?? innerWidth) - width - GAP;
  box.style.left = `${Math.max(GAP, Math.min(left - GAP, rightmost))}px`;
  box.style.top = `${fitsBelow ? bottom + GAP : top - GAP - height}px`;
}

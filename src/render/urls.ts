import { type Link, relativePath } from "../model/address.js";

const SAFE_SCHEMES = new Set("http https ftp ftps mailto irc ircs news tel xmpp git ssh".split(" "));

/** Whether following `url` can only fetch something: it is relative, or its scheme is known to run no script. */
export function isSafeUrl(url: string): boolean {
  // Browsers skip spaces and control characters when they look for the scheme.
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\p{Cc} ]/gu, ""))?.[1];
  return scheme === undefined || SAFE_SCHEMES.has(scheme.toLowerCase());
}

const NEEDS_ESCAPE_IN_PATH = /[^\w.~'/@-]/gu;
const NEEDS_ESCAPE_IN_ANCHOR = /[^\w.~'/!$&()*+,;=:@?-]/gu;

const UTF8 = new TextEncoder();

function percentEncoded(character: string): string {
  return Array.from(UTF8.encode(character), (byte) => `%${byte.toString(16).padStart(2, "0")}`)
    .join("")
    .toUpperCase();
}

/** Looking is several times quicker than replacing nothing. */
function encoded(text: string, needsEscape: RegExp): string {
  needsEscape.lastIndex = 0;
  return needsEscape.test(text) ? text.replace(needsEscape, percentEncoded) : text;
}

/** `relativePath`, as a URL. */
export function relativeUrl(from: string, to: string): string {
  return encoded(relativePath(from, to), NEEDS_ESCAPE_IN_PATH);
}

export function fragmentOf(anchor: string): string {
  return `#${encoded(anchor, NEEDS_ESCAPE_IN_ANCHOR)}`;
}

/** The URL by which the page `from` reaches `link`; none if it is not safe to follow. Not yet escaped for HTML. */
export function hrefOf(from: string, link: Link): string | undefined {
  if ("url" in link) return isSafeUrl(link.url) ? link.url : undefined;
  if (link.anchor === undefined) return relativeUrl(from, link.page);
  return (link.page === from ? "" : relativeUrl(from, link.page)) + fragmentOf(link.anchor);
}

import type { Address } from "../../../src/model/address.js";
import { hrefOf } from "../../../src/render/urls.js";
import { element } from "./dom.js";

const script = document.currentScript;

/** The folder of mlidoc's own files. A page that has this script inline has no site around it. */
const ownFolder = script instanceof HTMLScriptElement && script.src ? script.src : "file:///";

/** The site's root, under whatever prefix it is served. */
export const siteRoot = new URL("..", ownFolder);

export function urlOf({ page, anchor }: Address): string {
  return new URL(hrefOf("", { page, anchor }) ?? "", siteRoot).href;
}

/** Loads one of mlidoc's own scripts. Unlike `fetch` and `import`, a script element works under file://. */
export function loadScript(name: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const tag = element("script", { src: new URL(name, ownFolder).href });
    tag.addEventListener("load", resolve);
    tag.addEventListener("error", reject);
    document.head.append(tag);
  });
}

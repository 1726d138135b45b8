// Under file:// a page may not read another, but it may load it in a hidden frame and ask. This is both ends.
import { element } from "./dom.js";
import { excerptOf } from "./excerpt.js";

const FRAME_NAME = "mlidoc-excerpts";

let open: { page: string; frame: HTMLIFrameElement; loaded: Promise<unknown> } | undefined;

export function isExcerptFrame(): boolean {
  return location.protocol === "file:" && window.name === FRAME_NAME;
}

export function answerExcerptRequests(): void {
  addEventListener("message", ({ source, data, ports }) => {
    if (source === parent) ports[0]?.postMessage(excerptOf(document, String(data)));
  });
}

/** Never settles if the page is missing, or another is asked for first. */
export async function excerptThroughFrame(page: string, anchor: string): Promise<string> {
  if (open?.page !== page) {
    open?.frame.remove();
    const frame = element("iframe", { name: FRAME_NAME, src: page, hidden: "" });
    open = { page, frame, loaded: new Promise((resolve) => frame.addEventListener("load", resolve)) };
    document.body.append(frame);
  }
  const { frame, loaded } = open;
  await loaded;
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => resolve(String(data));
    frame.contentWindow?.postMessage(anchor, "*", [port2]);
  });
}

// `mlidoc serve` adds this to each page that it sends. It is no part of the site on disk.
import { showFindings } from "./findings.js";
import { reloadInPlace, returnToPlace } from "./place.js";

/** Browsers allow a host only a few connections, so a hidden tab gives its own up. */
function listen(address: string): void {
  let events: EventSource | undefined;
  const connect = (): void => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(address);
    events.addEventListener("reload", reloadInPlace);
    events.addEventListener("findings", ({ data }) => showFindings(JSON.parse(data)));
  };
  document.addEventListener("visibilitychange", connect);
  connect();
}

const address = document.currentScript?.dataset.events;

// Previews load other pages in a frame.
if (address && window === window.top) {
  returnToPlace();
  listen(address);
}

// A browser restores a page's scroll offset, which is the wrong place once text above it has changed.

const KEY = "mlidoc-place";

interface Place {
  /** The anchors in view and below, each with its distance from the top of the window. The edit may remove some. */
  landmarks: [id: string, top: number][];
  /** Whether each fold was open, by its summary. */
  folds: [summary: string, open: boolean][];
  address: string;
}

const LANDMARKS = 20;

function folds(): [string, HTMLDetailsElement][] {
  const all = document.querySelectorAll<HTMLDetailsElement>("main details");
  return Array.from(all, (fold) => [fold.querySelector("summary")?.textContent ?? "", fold]);
}

export function reloadInPlace(): void {
  const anchors = scrollY > 0 ? [...document.querySelectorAll("main [id]")] : [];
  const tops = anchors.map((anchor): [string, number] => [anchor.id, anchor.getBoundingClientRect().top]);
  const place: Place = {
    landmarks: tops.filter(([, top]) => top > 0).slice(0, LANDMARKS),
    folds: folds().map(([summary, { open }]) => [summary, open]),
    address: location.href,
  };
  sessionStorage.setItem(KEY, JSON.stringify(place));
  if (place.landmarks.length > 0) {
    // The browser would scroll to its own offset, or else to the address's fragment.
    history.scrollRestoration = "manual";
    history.replaceState(history.state, "", location.pathname + location.search);
  }
  location.reload();
}

export function returnToPlace(): void {
  const saved = sessionStorage.getItem(KEY);
  if (saved === null) return;
  sessionStorage.removeItem(KEY);
  const place: Place = JSON.parse(saved);
  const wasOpen = new Map(place.folds);
  for (const [summary, fold] of folds()) fold.open = wasOpen.get(summary) ?? fold.open;
  const scroll = (): void => {
    const [id, top] = place.landmarks.find(([name]) => document.getElementById(name)) ?? ["", 0];
    const landmark = document.getElementById(id);
    if (landmark) scrollBy({ top: landmark.getBoundingClientRect().top - top, behavior: "instant" });
  };
  scroll();
  // Fonts and images move the text as they arrive.
  addEventListener("load", async () => {
    await document.fonts.ready;
    scroll();
    history.replaceState(history.state, "", place.address);
  });
  // Handing scrolling back any sooner makes the browser go to its own offset after all.
  addEventListener("beforeunload", () => {
    if (sessionStorage.getItem(KEY) === null) history.scrollRestoration = "auto";
  });
}

// Everything here adds to a page that reads in full without it. This script runs before the first paint, so that
// the reader's choice of theme does not flash.
import { enhanceContents } from "./contents.js";
import { addCopyButtons } from "./copy.js";
import { answerExcerptRequests, isExcerptFrame } from "./excerpt-frame.js";
import { enablePreviews } from "./previews.js";
import { addSearch } from "./search.js";
import { addThemeSwitch, restoreTheme } from "./theme-switch.js";
import { addTree } from "./tree.js";

function enhance(): void {
  const bar = document.querySelector(".bar");
  const sidebar = document.querySelector(".sidebar");
  const main = document.querySelector("main");
  if (bar) {
    addSearch(bar);
    addThemeSwitch(bar);
  }
  // The contents come first, since the tree scrolls to the current page within the room that they leave.
  if (sidebar && main) enhanceContents(sidebar, main);
  if (sidebar) addTree(sidebar);
  if (main) {
    addCopyButtons(main);
    enablePreviews(main);
  }
}

restoreTheme();
addEventListener("DOMContentLoaded", isExcerptFrame() ? answerExcerptRequests : enhance);

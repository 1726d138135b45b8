import { iconButton } from "./dom.js";

const STORAGE_KEY = "mlidoc-theme";
const root = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export function restoreTheme(): void {
  try {
    apply(localStorage.getItem(STORAGE_KEY));
  } catch {
    // A browser that refuses storage follows the system.
  }
}

export function addThemeSwitch(bar: Element): void {
  const button = iconButton("switch-theme", "Dark theme");
  const showState = (): void => button.setAttribute("aria-pressed", String(isDark()));
  button.addEventListener("click", () => {
    choose(!isDark());
    showState();
  });
  systemIsDark.addEventListener("change", showState);
  showState();
  bar.append(button);
}

function isDark(): boolean {
  return root.dataset.theme ? root.dataset.theme === "dark" : systemIsDark.matches;
}

/** Switching back to what the system has means following the system again. */
function choose(dark: boolean): void {
  const theme = dark === systemIsDark.matches ? null : dark ? "dark" : "light";
  apply(theme);
  try {
    if (theme) localStorage.setItem(STORAGE_KEY, theme);
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    // The choice then holds for this page alone.
  }
}

function apply(theme: string | null): void {
  if (theme) root.dataset.theme = theme;
  else delete root.dataset.theme;
}

import { escapeHtml } from "./escape.js";
import { highlightOcaml } from "./ocaml-code.js";

const OCAML_LANGUAGES = new Set(["ocaml", "ml", "mli"]);
const PLAIN_LANGUAGES = new Set(["", "text", "txt", "plain", "none"]);

/**
 * Math and other languages' code need large libraries that few sites use. A page is written without them, and
 * written again if `loadMissing` finds that it needed one.
 */
export class Typesetters {
  private math: typeof import("./math.js") | undefined;
  private languages: typeof import("./languages.js") | undefined;
  private wantsMath = false;
  private wantsLanguages = false;

  formula(tex: string, display: boolean): string {
    this.wantsMath = true;
    return this.math?.mathMl(tex, display) ?? `<code>${escapeHtml(tex)}</code>`;
  }

  code(text: string, language: string): string {
    const name = language.toLowerCase();
    if (OCAML_LANGUAGES.has(name)) return highlightOcaml(text);
    if (PLAIN_LANGUAGES.has(name)) return escapeHtml(text);
    this.wantsLanguages = true;
    return this.languages?.highlightAs(name, text) ?? escapeHtml(text);
  }

  get isMissingSome(): boolean {
    return (this.wantsMath && !this.math) || (this.wantsLanguages && !this.languages);
  }

  async loadMissing(): Promise<void> {
    if (this.wantsMath) this.math = await import("./math.js");
    if (this.wantsLanguages) this.languages = await import("./languages.js");
  }
}

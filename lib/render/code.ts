import hljs from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import cpp from "highlight.js/lib/languages/cpp";
import javascript from "highlight.js/lib/languages/javascript";
import json from "highlight.js/lib/languages/json";
import julia from "highlight.js/lib/languages/julia";
import matlab from "highlight.js/lib/languages/matlab";
import python from "highlight.js/lib/languages/python";
import r from "highlight.js/lib/languages/r";
import sql from "highlight.js/lib/languages/sql";
import { clip, escapeHtml } from "./escape";
import { linesOf, numberLines } from "./lines";

const MAX_SHOWN = 200_000;
const MAX_NUMBERED_LINES = 5000;
const MAX_HIGHLIGHTED = 20_000;
/** Some grammars take quadratic time over one long line or stretch of blanks. */
const SLOW_TO_HIGHLIGHT = /^.{1000}|\s{300}/m;

const highlighter = hljs.newInstance();
const LANGUAGES = { bash, cpp, javascript, json, julia, matlab, python, r, sql };
for (const [name, grammar] of Object.entries(LANGUAGES)) {
  highlighter.registerLanguage(name, grammar);
}
highlighter.registerAliases(["python3", "ipython3"], { languageName: "python" });
highlighter.registerAliases("c", { languageName: "cpp" });
highlighter.registerAliases("octave", { languageName: "matlab" });

function highlight(source: string, language: string): string {
  const known = /^[a-z][a-z\d+]*$/i.test(language) && highlighter.getLanguage(language)?.name;
  if (!known || source.length > MAX_HIGHLIGHTED || SLOW_TO_HIGHLIGHT.test(source)) {
    return escapeHtml(clip(source, MAX_SHOWN));
  }
  return highlighter.highlight(source, { language, ignoreIllegals: true }).value;
}

/** A block of code for an element of class `nb`. An unknown language is left uncoloured. */
export function renderCode(source: string, language: string): string {
  const text = source.trimEnd().replaceAll("\0", "\uFFFD");
  return `<pre class="nb-code"><code>${highlight(text, language)}</code></pre>`;
}

/** The same, with each line an element `.nb-line[data-line]`. Code of absurd size goes without. */
export function renderNumberedCode(source: string, language: string): string {
  const lines = source.length > MAX_SHOWN ? undefined : linesOf(source);
  if (!lines || lines.length > MAX_NUMBERED_LINES) return renderCode(source, language);
  const html = numberLines(highlight(lines.join("\n").replaceAll("\0", "\uFFFD"), language));
  return `<pre class="nb-code nb-numbered" data-digits="${`${lines.length}`.length}"><code>${html}</code></pre>`;
}

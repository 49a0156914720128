import katex from "katex";
import { messageOf } from "@/lib/errors";
import { type Context, spend } from "./context";
import { clip, escapeHtml } from "./escape";
import { expandMacros, takeDefinitions } from "./tex-macros";

const MAX_FORMULA = 8000;
/** What even the shortest formula costs, in characters. */
const OVERHEAD = 10;

/** Commands that would let a formula grow without bound inside KaTeX, or write to our log. */
const REFUSED =
  /\\(?:[gex]?def|(?:future)?let|(?:new|renew|provide)command|(?:err)?message|show)(?![a-zA-Z])|\\[a-zA-Z]+@|at\*?\}(?<=align(?:ed)?at\*?\})(?!\{\d\d?\})/;

/** MathJax, which Jupyter uses, knows these and KaTeX does not. */
const forKatex = (tex: string) =>
  tex
    .replace(/\\(?:label|require)\{[^{}]*\}/g, "")
    .replace(/\\(?:eq)?ref\{([^{}]*)\}/g, "(\\text{$1})")
    .replace(/\\mbox(?![a-zA-Z])/g, "\\text")
    .replace(/\\begin\{eqnarray\*?\}/g, "\\begin{darray}{rcl}")
    .replace(/\\end\{eqnarray\*?\}/g, "\\end{darray}")
    .replace(/\\(begin|end)\{(?:multline\*?|displaymath)\}/g, "\\$1{gathered}");

const asText = (tex: string, reason: string) =>
  `<code class="nb-bad-tex" title="${escapeHtml(clip(reason, 200))}">${escapeHtml(clip(tex, MAX_FORMULA))}</code>`;

export function renderMath(source: string, display: boolean, context: Context): string {
  const tooLong = () => asText(source, "Too long to typeset");
  if (source.length > MAX_FORMULA || !spend(context, "tex", source.length + OVERHEAD)) {
    return tooLong();
  }
  const limit = Math.min(MAX_FORMULA, source.length + context.budget.tex);
  const expanded = expandMacros(takeDefinitions(source, context.macros), context.macros, limit);
  spend(context, "tex", Math.max(0, (expanded?.length ?? limit) - source.length));
  if (expanded === undefined) return tooLong();
  const tex = forKatex(expanded);
  if (REFUSED.test(tex)) return asText(source, "This TeX command is not supported");
  if (!tex.trim()) return "";
  const displayMode = display || /\\begin\{(?:align|equation|gather)(?!ed)|\\tag\b/.test(tex);
  try {
    const html = katex.renderToString(tex, { displayMode, strict: "ignore", maxSize: 20 });
    return displayMode
      ? `<span class="nb-math" role="group" aria-label="Formula" tabindex="0">${html}</span>`
      : html;
  } catch (error) {
    // Besides its ParseError, KaTeX throws plain errors for some malformed input.
    return asText(source, messageOf(error));
  }
}

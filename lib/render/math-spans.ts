export type MathSpan = { start: number; end: number; tex: string; display: boolean };

const OPENER =
  /^[ \t>]{0,40}(`{3,}(?=[^`\n]*$)|~{3,})|`+|\$\$?|\\begin\{([a-zA-Z]{1,20}\*?)\}|\\\\[([]|\\[^a-zA-Z]/gm;

const CLOSERS: Record<string, string> = {
  $$: "$$",
  "\\(": "\\)",
  "\\[": "\\]",
  "\\\\(": "\\\\)",
  "\\\\[": "\\\\]",
};

/** Each kind of delimiter can cost one pass over the text. */
const MAX_DELIMITERS = 40;

/** `indexOf` for a reader that only moves forwards: no stretch is searched twice for one thing. */
function forwardFinder(text: string) {
  const found = new Map<string, number>();
  return (wanted: string, from: number): number => {
    const known = found.get(wanted);
    if (known !== undefined && known >= from) return known;
    if (known === undefined && found.size >= MAX_DELIMITERS) return Number.POSITIVE_INFINITY;
    const index = text.indexOf(wanted, from);
    const next = index < 0 ? Number.POSITIVE_INFINITY : index;
    found.set(wanted, next);
    return next;
  };
}

/** Jupyter allows spaces inside the dollars, so "$5 and $10" has to be told apart by its look. */
function looksLikePrices(tex: string, after: string): boolean {
  if (/[\\^_={]/.test(tex)) return /^\d[\d,.]*\s/.test(tex) && /\s$/.test(tex) && /\d/.test(after);
  if (/\d/.test(after)) return true;
  return /^\s|\s$|^\d\S*\s/.test(tex) && /[a-z]{3}| (?:or|to|vs|is|at|of|in) /i.test(tex);
}

/** `\[1\]` is also how Markdown escapes brackets. */
const looksLikeBrackets = (tex: string) => /^[\p{L}\d][\p{L}\d ,.]*$/u.test(tex);

/** The formulas of a Markdown text, outside its code. Like Jupyter's, none crosses a blank line. */
export function findMaths(text: string): MathSpan[] {
  const find = forwardFinder(text);
  const opener = new RegExp(OPENER);
  const spans: MathSpan[] = [];
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const [token, fence, environment] = match;
    const from = opener.lastIndex;
    if (fence) {
      opener.lastIndex = Math.min(text.length, find(fence, from) + fence.length);
      continue;
    }
    const isCode = token.startsWith("`");
    const closer = environment
      ? `\\end{${environment}}`
      : (CLOSERS[token] ?? (isCode || token === "$" ? token : undefined));
    if (!closer) continue;
    let close = find(closer, from);
    while (closer === "$" && text[close - 1] === "\\") close = find(closer, close + 1);
    if (close > text.length || (!environment && close > find("\n\n", from))) continue;
    const end = close + closer.length;
    const tex = environment ? text.slice(match.index, end) : text.slice(from, close);
    if (token === "$" && looksLikePrices(tex, text[end] ?? "")) continue;
    if (token === "\\[" && looksLikeBrackets(tex)) continue;
    opener.lastIndex = end;
    const display = token !== "$" && !token.endsWith("(");
    if (!isCode) spans.push({ start: match.index, end, tex, display });
  }
  return spans;
}

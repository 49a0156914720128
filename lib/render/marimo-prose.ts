import { escapeHtml } from "./escape";

const MAX_LITERAL = 500_000;
const CALL = /^(?:mo|marimo)\.md\(\s*([rRfF]{0,2})("""|'''|"|')/;
const ESCAPES: Record<string, string> = {
  n: "\n",
  t: "\t",
  "\n": "",
  "\\": "\\",
  '"': '"',
  "'": "'",
};

function dedent(text: string): string {
  const [first = "", ...rest] = text.split("\n");
  const indent = rest
    .filter((line) => line.trim())
    .reduce((least, line) => Math.min(least, line.search(/\S/)), Number.POSITIVE_INFINITY);
  return [first.trimStart(), ...rest.map((line) => line.slice(indent))].join("\n").trim();
}

/** The Markdown of a cell that is only `mo.md("literal")`. */
export function literalMarkdown(source: string): string | undefined {
  const code = source.trim();
  const [opening, prefix = "", quote = ""] = CALL.exec(code) ?? [];
  if (!opening || code.length > MAX_LITERAL) return undefined;
  let end = opening.length;
  while (end < code.length && !code.startsWith(quote, end)) end += code[end] === "\\" ? 2 : 1;
  const body = code.slice(opening.length, end);
  if (!/^\s*(?:,\s*)?\)$/.test(code.slice(end + quote.length))) return undefined;
  if (/f/i.test(prefix) && body.includes("{")) return undefined;
  if (/r/i.test(prefix)) return dedent(body);
  return dedent(body.replace(/\\(.)/gs, (whole, letter: string) => ESCAPES[letter] ?? whole));
}

/** Turns marimo's `/// details | Title` and admonition blocks into HTML that Markdown passes on. */
export function expandBlocks(markdown: string): string {
  const closers: string[] = [];
  const block = /^\/{3,9} ?(?:(\w+)(?: ?\|(.*))?(?:\n +type: (\w+))?(?:\n {4}\w+: .*){0,5})? ?$/gm;
  return markdown.replace(block, (line, name?: string, title?: string, type?: string) => {
    if (!name) return closers.pop() ?? line;
    const heading = escapeHtml(title?.trim() || name.charAt(0).toUpperCase() + name.slice(1));
    closers.push(name === "details" ? "\n</details>\n" : "\n</div>\n");
    return name === "details"
      ? `<details><summary>${heading}</summary>\n`
      : `<div class="admonition ${type ?? name}"><span class="admonition-title">${heading}</span>\n`;
  });
}

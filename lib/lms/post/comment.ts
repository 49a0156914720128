import MarkdownIt from "markdown-it";
import { escapeHtml } from "@/lib/render/escape";
import { type HtmlNode, isElement, parseHtml, textOf } from "@/lib/render/html-tree";
import { findMaths, type MathSpan } from "@/lib/render/math-spans";
import { unixNewlines } from "@/lib/text/decode";
import { storable } from "@/lib/text/words";

// Our own pages' HTML needs our style sheets. This is the plain kind that an LMS keeps as it is.
const parser = new MarkdownIt({ html: false, breaks: true }).disable("image");

/** Stands for a formula while Markdown is read, which would take its `*` and `_` for emphasis. */
const HELD = /\uE000(\d+)\uE001/g;

function holdMaths(markdown: string) {
  const source = storable(unixNewlines(markdown)).replace(/[\uE000\uE001]/g, "");
  const maths = findMaths(source);
  const pieces = maths.map(
    ({ start }, at) => `${source.slice(maths[at - 1]?.end ?? 0, start)}\uE000${at}\uE001`,
  );
  const restore = (text: string, write: (math: MathSpan, typed: string) => string) =>
    text.replace(HELD, (_, at) => {
      const math = maths[Number(at)];
      return math ? write(math, source.slice(math.start, math.end)) : "";
    });
  return { held: pieces.join("") + source.slice(maths.at(-1)?.end ?? 0), restore };
}

function plainList({ name, attributes, children }: Exclude<HtmlNode, string>): string {
  const first = Number(attributes.start ?? 1);
  const items = children.filter(isElement).map((item, at) => {
    const text = plain(item.children).trim().replace(/\n+/g, "\n  ");
    return `${name === "ol" ? `${first + at}.` : "-"} ${text}`;
  });
  return `${items.join("\n")}\n`;
}

function plainNode(node: HtmlNode): string {
  if (!isElement(node)) return node;
  const { name, attributes, children } = node;
  if (name === "ul" || name === "ol") return plainList(node);
  if (name === "tr") return plainRow(children);
  const text = name === "pre" ? textOf(children) : plain(children);
  if (name === "a" && attributes.href !== text) return `${text} (${attributes.href})`;
  // Without its line through it, it would say what the marker took back.
  if (name === "s") return `~~${text}~~`;
  return /^(p|h\d)$/.test(name) ? `${text}\n` : text;
}

const plainRow = (cells: HtmlNode[]): string =>
  cells
    .filter(isElement)
    .map(({ children }) => plain(children))
    .join(" | ");

const plain = (nodes: HtmlNode[]): string => nodes.map(plainNode).join("");

/**
 * A marker's Markdown as safe HTML and as plain text, below `remarks`, which are text already.
 * Formulas keep their TeX, in the brackets that Moodle typesets.
 */
export function writeComment(remarks: string[], markdown: string): { text: string; html: string } {
  const { held, restore } = holdMaths(markdown);
  const body = parser.render(held);
  const text = plain(parseHtml(body, Number.POSITIVE_INFINITY).nodes).replace(/\n{3,}/g, "\n\n");
  const html = restore(body, ({ tex, display }) =>
    escapeHtml(display ? `\\[${tex}\\]` : `\\(${tex}\\)`),
  );
  return {
    text: [...remarks, restore(text, (_, typed) => typed)].join("\n\n").trim(),
    html: [...remarks.map((remark) => `<p>${escapeHtml(remark)}</p>`), html].join("\n").trim(),
  };
}

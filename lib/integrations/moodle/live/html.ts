import { type HtmlNode, isElement, parseHtml } from "@/lib/render/html-tree";

const MAX_ELEMENTS = 20_000;
const BLOCK = /^(p|div|li|tr|h\d|pre|blockquote)$/;

function linesOf(node: HtmlNode): string {
  if (!isElement(node)) return node.replace(/\s+/g, " ");
  if (node.name === "br") return "\n";
  if (node.name === "script" || node.name === "style") return "";
  const inner = node.children.map(linesOf).join("");
  return BLOCK.test(node.name) ? `\n${inner}\n` : `${inner}${node.name === "td" ? " " : ""}`;
}

/** What a reader sees of it, with a line for each paragraph. */
export const plainText = (html: string): string =>
  parseHtml(html, MAX_ELEMENTS)
    .nodes.map(linesOf)
    .join("")
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .join("\n");

import { failingLine } from "@/lib/answers/error-text";
import type { CellResult } from "@/lib/notebook/run";
import type { MimeBundle } from "@/lib/notebook/types";
import { type HtmlNode, isElement, parseHtml } from "@/lib/render/html-tree";
import { withoutColours } from "@/lib/render/terminal";
import type { Omissions } from "./omissions";

const FIGURE = /^(image|video|audio)\/|plotly|vega|bokeh|pdf/;
const DRAWN = /^(img|svg|canvas|iframe|video|audio)$/;
const ENDS_LINE = /^(br|p|div|tr|li|pre|h\d)$/;
const PLACEHOLDER = /^<[^<>]*(object|at 0x[\da-f]+)>$/;
const MOST_ELEMENTS = 5000;

function wordsOf(nodes: HtmlNode[], left: Omissions): string {
  const words = nodes.map((node) => {
    if (!isElement(node)) return node;
    const { name, children } = node;
    if (DRAWN.test(name)) return left.figure();
    if (name === "script" || name === "style") return "";
    // marimo's tables, charts and inputs hold their content in attributes.
    if (name.startsWith("marimo-") && children.length === 0) left.note("an interactive output");
    return (
      wordsOf(children, left) + (ENDS_LINE.test(name) ? "\n" : /^t[dh]$/.test(name) ? "\t" : "")
    );
  });
  return words.join("");
}

function bundleText(data: MimeBundle, left: Omissions): string {
  if (Object.keys(data).some((type) => FIGURE.test(type))) return left.figure();
  const { "text/plain": plain = "", "text/html": html = data["text/markdown"] } = data;
  if (plain && !PLACEHOLDER.test(plain)) return plain;
  if (html === undefined) {
    const text = data["text/latex"] ?? data["application/json"] ?? plain;
    if (!text && Object.keys(data).some((type) => data[type])) left.note("an interactive output");
    return text;
  }
  const { nodes, complete } = parseHtml(html, MOST_ELEMENTS);
  if (!complete) left.note("part of the output");
  return wordsOf(nodes, left);
}

/** What a cell gave, as plain text. A traceback names files, so only its failing line is kept. */
export function outputText(result: CellResult, source: string, left: Omissions): string {
  const outputs = result.outputs.map((output) => {
    if (output.type === "stream") return output.text;
    // What a cell of mograder's checks displays is only those checks again.
    if (output.type !== "error")
      return result.checks.length > 0 ? "" : bundleText(output.data, left);
    const line = failingLine(output, source);
    return `${output.name}: ${output.message}${line ? `\nAt: ${line}` : ""}`;
  });
  const checks = result.checks.flatMap(({ label, conditions }) =>
    conditions.map(
      ({ passed, message }, at) =>
        `${label}, condition ${at + 1}: ${passed ? "passed" : `failed: ${message}`}`,
    ),
  );
  const text = [...outputs, ...checks, result.note ?? ""].map((part) => part.trimEnd());
  return left.withoutFigures(withoutColours(text.filter(Boolean).join("\n")), false);
}

import { isRecord } from "@/lib/notebook/is-record";
import type { MimeBundle } from "@/lib/notebook/types";
import { type Context, spend } from "./context";
import { placeholder, scrollBox } from "./escape";
import { renderFrame } from "./frame";
import { bundleImage, renderImage } from "./images";
import { asText, parseJson } from "./json";
import { renderJsonBlock, renderPythonBlock } from "./json-value";
import { expandBlocks } from "./marimo-prose";
import { renderProse } from "./markdown";
import { renderMath } from "./math";
import { findMaths } from "./math-spans";
import { innerOf, readHtml, sanitise } from "./sanitise";
import { renderTerminal } from "./terminal";
import type { ShownNotebook } from "./types";

type Format = ShownNotebook["format"];

const NEEDS_SCRIPTS = /<script[\s>]|\ssrcdoc=/i;
const INTERACTIVE = /widget-view|plotly|vega|bokeh|holoviews|javascript/;
const NEEDS_NOTEBOOK = "Interactive output: open the notebook to use it";
/** R's vectors are lists that only their own style sheet, which is removed, lays out in a line. */
const R_VECTOR = /^<style>\n\.(list|dl)-inline /;
const MAX_JSON = 1_000_000;

/** Prose is meant to be read through, and tables scroll by themselves. */
function isLong(safe: string): boolean {
  if (/class="nb-(?:prose|scroll)|<img/.test(safe)) return false;
  return safe.length > 20_000 || safe.split(/\n|<br>/, 41).length > 40;
}

function renderHtml(html: string, context: Context): string {
  const still = sanitise(readHtml(html, context), context);
  if (!NEEDS_SCRIPTS.test(html)) return isLong(still) ? scrollBox("Output", still) : still;
  const words = still.replace(/<span class="nb-placeholder">[^<]*|<(?!img)[^>]*>/g, "");
  const frame = spend(context, "frames", 1) ? renderFrame(html) : placeholder(NEEDS_NOTEBOOK);
  return (words.trim() ? still : "") + frame;
}

function renderLatex(text: string, context: Context): string {
  if (text.length > context.budget.text) return renderTerminal(text, context);
  const tex = text.trim();
  const [first] = findMaths(tex);
  if (!first)
    return tex.includes("\\") ? renderMath(tex, true, context) : renderProse(tex, context);
  const isOneFormula = first.start === 0 && first.end === tex.length;
  return isOneFormula ? renderMath(first.tex, true, context) : renderProse(tex, context);
}

function renderJson(text: string, format: Format, context: Context): string {
  const value = text.length > MAX_JSON ? undefined : parseJson(text);
  if (value === undefined) return renderTerminal(text, context);
  return (format === "marimo" ? renderPythonBlock : renderJsonBlock)(value, innerOf(context));
}

/** marimo wraps a bundle, with the size at which to show its picture, in a type of its own. */
function unwrap(bundle: MimeBundle): { data: MimeBundle; width?: string } {
  const wrapped = parseJson(bundle["application/vnd.marimo+mimebundle"]);
  if (!isRecord(wrapped)) return { data: bundle };
  const size = isRecord(wrapped.__metadata__) ? wrapped.__metadata__["image/png"] : undefined;
  const entries = Object.entries(wrapped).map(([type, value]) => [type, asText(value)]);
  return {
    data: { ...bundle, ...Object.fromEntries(entries) },
    width: isRecord(size) ? asText(size.width) : undefined,
  };
}

/** The richest form of a value that can be shown without a kernel. */
export function renderBundle(bundle: MimeBundle, format: Format, context: Context): string {
  const { data, width } = unwrap(bundle);
  const { "text/html": html, "text/markdown": markdown, "text/latex": latex } = data;
  const { "application/json": json, "text/plain": plain } = data;
  const src = bundleImage(data);
  if (html && plain && R_VECTOR.test(html)) return renderTerminal(plain, context);
  if (html && !(src && NEEDS_SCRIPTS.test(html))) return renderHtml(html, context);
  if (markdown) {
    if (format === "ipynb") return renderProse(markdown, context);
    // marimo's Markdown has usually been turned into HTML already.
    const isHtml = markdown.startsWith('<span class="markdown');
    return isHtml ? renderHtml(markdown, context) : renderProse(expandBlocks(markdown), context);
  }
  if (latex) return renderLatex(latex, context);
  if (src) return `<div class="nb-figure">${renderImage({ src, width }, context)}</div>`;
  if (json) return renderJson(json, format, context);
  const text = renderTerminal(plain ?? data["text/csv"] ?? "", context);
  const types = Object.keys(data).filter((type) => data[type]);
  if (types.some((type) => INTERACTIVE.test(type))) {
    return text + placeholder(NEEDS_NOTEBOOK);
  }
  const unknown = types.find((type) => !type.startsWith("text/"));
  return text || (unknown ? placeholder(`Output not shown: ${unknown.slice(0, 80)}`) : "");
}

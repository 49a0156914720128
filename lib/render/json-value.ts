import { isRecord } from "@/lib/notebook/is-record";
import { escapeHtml, scrollBox } from "./escape";
import type { Inner } from "./html-tree";

const MAX_DEPTH = 12;
const MAX_ITEMS = 500;
const MAX_ONE_LINE = 80;

/** marimo tags a value that JSON cannot hold with its MIME type, as in `text/plain+float:1.0`. */
const TAG = /^(text\/(?:plain(?:\+[a-z]+)?|html|markdown)|image\/[a-z+]+|application\/[\w.+-]+):/;

/** Undefined when the text has no tag. */
export function renderTagged(text: string, inner: Inner): string | undefined {
  const [tag, type] = TAG.exec(text) ?? [];
  if (!tag || !type) return undefined;
  const value = text.slice(tag.length);
  if (type === "text/html" || type === "text/markdown") return inner.html(value);
  const picture = type.startsWith("text/") ? null : /data:image\/[^"]+/.exec(value);
  if (picture) return inner.nodes([{ name: "img", attributes: { src: picture[0] }, children: [] }]);
  if (type.endsWith("+str")) return quoted(value);
  if (type.endsWith("+tuple")) return escapeHtml(`(${value.slice(1, -1)})`);
  if (type.endsWith("set") && value.startsWith("[")) {
    return escapeHtml(value === "[]" ? "set()" : `{${value.slice(1, -1)}}`);
  }
  return /\+(?:float|int|bigint)$/.test(type) ? coloured("number", value) : escapeHtml(value);
}

const coloured = (kind: string, text: string) =>
  `<span class="hljs-${kind}">${escapeHtml(text)}</span>`;

const quoted = (text: string) => coloured("string", JSON.stringify(text));

type Leaf = (value: unknown, inner: Inner) => string;

const jsonLeaf: Leaf = (value) => {
  if (typeof value === "string") return quoted(value);
  return coloured(typeof value === "number" ? "number" : "literal", String(value));
};

const pythonLeaf: Leaf = (value, inner) => {
  if (value === null) return coloured("literal", "None");
  if (typeof value === "boolean") return coloured("literal", value ? "True" : "False");
  return (typeof value === "string" && renderTagged(value, inner)) || jsonLeaf(value, inner);
};

function render(value: unknown, leaf: Leaf, inner: Inner, depth = 0): string {
  const isList = Array.isArray(value);
  if (!isList && !isRecord(value)) return leaf(value, inner);
  const [open, close] = isList ? "[]" : "{}";
  const entries = Object.entries(value);
  const shown = entries.slice(0, MAX_ITEMS);
  if (depth >= MAX_DEPTH || !inner.afford(shown.length + 1)) return `${open}…${close}`;
  const items = shown.map(
    ([key, item]) => (isList ? "" : `${leaf(key, inner)}: `) + render(item, leaf, inner, depth + 1),
  );
  if (entries.length > shown.length) items.push(`… ${entries.length - shown.length} more`);
  const line = items.join(", ");
  const numbers = isList && items.every((item) => /^(?:<span class="hljs-number|…)/.test(item));
  if (numbers || line.replace(/<[^>]*>|&\w+(?=;)/g, "").length <= MAX_ONE_LINE) {
    return `${open}${line}${close}`;
  }
  const indent = "  ".repeat(depth);
  return `${open}\n${indent}  ${items.join(`,\n${indent}  `)}\n${indent}${close}`;
}

function asBlock(html: string): string {
  const block = `<div class="nb-text">${html}</div>`;
  return html.length > 1500 ? scrollBox("Value", block) : block;
}

/** marimo's lists and dictionaries, written as Python would write them. */
export const renderPythonValue = (value: unknown, inner: Inner): string =>
  render(value, pythonLeaf, inner);

export const renderPythonBlock = (value: unknown, inner: Inner): string =>
  asBlock(renderPythonValue(value, inner));

export const renderJsonBlock = (value: unknown, inner: Inner): string =>
  asBlock(render(value, jsonLeaf, inner));

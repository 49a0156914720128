import type { NotebookFormat, Output } from "@/lib/notebook/types";
import { renderBundle } from "./bundle";
import type { Context } from "./context";
import { clip, escapeHtml, fold, placeholder } from "./escape";
import { parseHtml, textOf } from "./html-tree";
import { renderTerminal, withoutColours } from "./terminal";

const FIRST_SHOWN = 200;
const LAST_SHOWN = 20;
const MAX_OPEN_TRACEBACK_LINES = 16;

/** A progress bar arrives in many pieces, each of which writes over the last. */
function mergeStreams(outputs: Output[]): Output[] {
  const merged: Output[] = [];
  for (const output of outputs) {
    const last = merged.at(-1);
    if (output.type === "stream" && last?.type === "stream" && last.name === output.name) {
      merged[merged.length - 1] = { ...last, text: last.text + output.text };
    } else merged.push(output);
  }
  return merged;
}

/** marimo colours its tracebacks with HTML. */
const tracebackText = (text: string) =>
  text.startsWith('<span class="codehilite">') ? textOf(parseHtml(text, 20_000).nodes) : text;

function renderError(error: Extract<Output, { type: "error" }>, context: Context): string {
  const name = clip(withoutColours(error.name), 200);
  const message = clip(withoutColours(error.message), 2000).trim();
  // IPython opens with a rule and a banner, and every kernel closes by repeating the message.
  const frames = error.traceback.map(tracebackText).filter((frame, index, all) => {
    const plain = withoutColours(frame).trim();
    if (index < 2 && /^-+$|^\S+ +Traceback \(most recent call last\)$/.test(plain)) return false;
    return index < all.length - 1 || plain !== `${name}: ${message}`.trim();
  });
  const text = frames.join("\n");
  const trace = renderTerminal(text, context);
  const isShort = text.split("\n").length <= MAX_OPEN_TRACEBACK_LINES;
  const headline = `<strong>${escapeHtml(name)}</strong>${message && `: ${escapeHtml(message)}`}`;
  return `<div class="nb-error"><div class="nb-text nb-error-line">${headline}</div>${trace && fold("Traceback", trace, isShort)}</div>`;
}

function renderOutput(output: Output, format: NotebookFormat, context: Context): string {
  if (output.type === "error") return renderError(output, context);
  if (output.type !== "stream") {
    const html = renderBundle(output.data, format, context);
    return html && `<div class="nb-output">${html}</div>`;
  }
  const text = renderTerminal(
    format === "marimo" ? tracebackText(output.text) : output.text,
    context,
  );
  if (!text || output.name === "stdout") return text && `<div class="nb-output">${text}</div>`;
  return `<div class="nb-stderr"><span class="nb-caption">stderr</span>${text}</div>`;
}

export function renderOutputs(outputs: Output[], format: NotebookFormat, context: Context): string {
  const merged = mergeStreams(outputs);
  const render = (some: Output[]) =>
    some.map((output) => renderOutput(output, format, context)).join("");
  const omitted = merged.length - FIRST_SHOWN - LAST_SHOWN;
  if (omitted <= 0) return render(merged);
  return (
    render(merged.slice(0, FIRST_SHOWN)) +
    placeholder(`Outputs not shown: ${omitted}`) +
    render(merged.slice(-LAST_SHOWN))
  );
}

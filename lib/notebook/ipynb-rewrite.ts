import { isDeepStrictEqual } from "node:util";
import { savedLines } from "./ipynb";
import { isRecord } from "./is-record";
import { type JsonPath, lengthAt, textAt, withValue } from "./json-splice";
import type { Cell } from "./types";

/** nbformat 3 spreads its cells over worksheets. */
function pathOfCell(text: string, index: number): JsonPath {
  let left = index;
  const sheets = textAt(text, ["cells"]) ? 0 : lengthAt(text, ["worksheets"]);
  for (let sheet = 0; sheet < sheets; sheet++) {
    const length = lengthAt(text, ["worksheets", sheet, "cells"]);
    if (left < length) return ["worksheets", sheet, "cells", left];
    left -= length;
  }
  return ["cells", index];
}

function withChanges(text: string, path: JsonPath, before: unknown, after: unknown): string {
  if (isDeepStrictEqual(before, after)) return text;
  if (!isRecord(before) || !isRecord(after)) return withValue(text, path, after);
  return Object.entries(after).reduce(
    (changed, [key, value]) => withChanges(changed, [...path, key], before[key], value),
    text,
  );
}

function withSource(text: string, cell: JsonPath, source: string): string {
  const isOld = !textAt(text, [...cell, "source"]) && textAt(text, [...cell, "input"]);
  const path = [...cell, isOld ? "input" : "source"];
  const isOneString = textAt(text, path)?.startsWith('"');
  const changed = withValue(text, path, isOneString ? source : savedLines(source));
  // An old heading cell was read as Markdown, hashes and all.
  const isHeading = textAt(text, [...cell, "cell_type"]) === '"heading"';
  return isHeading ? withValue(changed, [...cell, "cell_type"], "markdown") : changed;
}

/** The file's text with one cell's source and metadata changed, and nothing else. */
export function rewriteIpynbCell(text: string, index: number, before: Cell, after: Cell): string {
  const path = pathOfCell(text, index);
  const changed = before.source === after.source ? text : withSource(text, path, after.source);
  return withChanges(changed, [...path, "metadata"], before.metadata, after.metadata);
}

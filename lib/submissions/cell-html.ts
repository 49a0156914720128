import { LRUCache } from "lru-cache";
import type { ShownCell } from "@/lib/dialects/types";
import { renderCell } from "@/lib/render/cell";
import type { ShownNotebook } from "@/lib/render/types";

const MAX_CHARACTERS = 4_000_000;
const QUICK_MS = 100;

const recent = new LRUCache<string, string>({
  maxSize: MAX_CHARACTERS,
  maxEntrySize: MAX_CHARACTERS / 50,
  sizeCalculation: (html, key) => html.length + key.length,
});

/** `renderCell`, once for the prompts and tests that are the same in a whole class's notebooks. */
export function cellHtml(cell: ShownCell, notebook: ShownNotebook): string {
  const { cells: _, ...setting } = notebook;
  if (Object.keys(setting.images ?? {}).length > 0) return renderCell(cell, notebook);
  const key = JSON.stringify([cell, setting]);
  const known = recent.get(key);
  if (known !== undefined) return known;
  const start = performance.now();
  const html = renderCell(cell, notebook);
  // A cell that ran out of time on a busy server is shown in part, and must get another try.
  if (performance.now() - start < QUICK_MS) recent.set(key, html);
  return html;
}

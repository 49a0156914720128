import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { ShownCell } from "@/lib/dialects/types";
import { renderCell } from "@/lib/render/cell";
import type { ShownNotebook } from "@/lib/render/types";
import { cellHtml } from "./cell-html";

const cell = fc.record<ShownCell>({
  id: fc.constant("c"),
  type: fc.constantFrom("code", "markdown"),
  role: fc.constantFrom("answer", "test"),
  source: fc.constantFrom("x = None", "![plot](a.png)", 'mo.md("# Tides")'),
  outputs: fc.constantFrom([], [{ type: "stream", name: "stdout", text: "3" }]),
});

const notebook = fc.record<ShownNotebook>({
  path: fc.constant("hw"),
  format: fc.constantFrom("ipynb", "marimo"),
  language: fc.constantFrom("python", "r"),
  cells: fc.constant([]),
  images: fc.constantFrom({}, { "a.png": "data:image/png;base64,AAAA" }),
});

test("a cell is shown as it would be afresh, whatever was shown before", () =>
  fc.assert(
    fc.property(cell, notebook, (shown, within) => {
      expect(cellHtml(shown, within)).toBe(renderCell(shown, within));
    }),
  ));

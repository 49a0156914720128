import type { Version } from "@/lib/assignments/versions";
import type { ShownNotebook } from "@/lib/render/types";
import { cellHtml } from "./cell-html";

/** The notebooks as the marking desk takes them. */
export const markingView = async (_version: Version, notebooks: ShownNotebook[]) => ({
  notebooks: notebooks.map((notebook) => ({
    path: notebook.path,
    cells: notebook.cells.map((cell) => ({ id: cell.id, html: cellHtml(cell, notebook) })),
  })),
});

import { UserError } from "@/lib/errors";
import { notANotebook, parseNotebookJson } from "./ipynb-json";
import { mapValues, savedBundle, savedOutput } from "./ipynb-outputs";
import {
  kernelNameSchema,
  languageSchema,
  type SavedCell,
  savedCellSchema,
  savedNotebookSchema,
} from "./ipynb-schema";
import type { Cell, Notebook, Output } from "./types";

const MAX_CELLS = 2000;
const VALID_ID = /^[\w-]{1,64}$/;

/** An id that only counts cells, as ours and nbstripout's do, changes when a cell is inserted. */
export const isPositionalId = (id: string): boolean => /^(cell[-_]?)?\d{1,4}(-\d+)?$/.test(id);

/** The kernel's language as the notebook spells it, such as `python` or `R`. */
export const notebookLanguage = (notebook: Notebook): string =>
  languageSchema.safeParse(notebook.metadata).data ?? "python";

/** The name of the kernel that the notebook was saved with, such as `ir`. */
export const notebookKernel = (notebook: Notebook): string | undefined =>
  kernelNameSchema.safeParse(notebook.metadata).data?.kernelspec.name;

/** Keeps the first use of each valid id, and names every other cell by its position. */
function withUniqueIds(cells: Cell[]): Cell[] {
  const given = new Set(cells.map((cell) => cell.id));
  const used = new Set<string>();
  return cells.map((cell, index) => {
    let id = cell.id;
    if (!VALID_ID.test(id) || used.has(id)) {
      id = `cell-${index + 1}`;
      for (let again = 2; given.has(id); again++) id = `cell-${index + 1}-${again}`;
    }
    used.add(id);
    return { ...cell, id };
  });
}

function contentOf(saved: SavedCell): Pick<Cell, "type" | "source"> {
  const source = saved.source ?? saved.input ?? "";
  switch (saved.cell_type) {
    case "code":
    case "markdown":
      return { type: saved.cell_type, source };
    case "heading":
      return {
        type: "markdown",
        source: `${"#".repeat(saved.level)} ${source.replaceAll("\n", " ")}`,
      };
    case "html":
      return { type: "markdown", source };
    default:
      return { type: "raw", source };
  }
}

function readCell(json: unknown, index: number, fileName: string): Cell {
  const parsed = savedCellSchema.safeParse(json);
  if (!parsed.success) {
    const reason = `cell ${index + 1} is damaged. Upload a copy that Jupyter opens.`;
    throw notANotebook(fileName, reason, parsed.error);
  }
  const { id, metadata, attachments } = parsed.data;
  return {
    // Colab keeps the id in the metadata.
    id: id ?? (typeof metadata.id === "string" ? metadata.id : ""),
    ...contentOf(parsed.data),
    metadata,
    ...(Object.keys(attachments).length > 0 && { attachments }),
  };
}

/** Reads nbformat 3 or 4, less its outputs. */
export function readIpynb(text: string, fileName: string): Notebook {
  const parsed = savedNotebookSchema.safeParse(parseNotebookJson(text, fileName));
  if (!parsed.success) {
    throw notANotebook(fileName, "it is JSON with no list of cells.", parsed.error);
  }
  const { cells, metadata } = parsed.data;
  if (cells.length > MAX_CELLS) {
    const count = (n: number) => n.toLocaleString("en-GB");
    const limit = `${count(cells.length)} cells, and the limit is ${count(MAX_CELLS)}`;
    throw new UserError(`${fileName} has ${limit}. Remove those it does not need.`, "too_large");
  }
  const read = cells.map((cell, index) => readCell(cell, index, fileName));
  return { format: "ipynb", cells: withUniqueIds(read), metadata };
}

export const savedLines = (source: string): string[] => source.match(/[^\n]*\n|[^\n]+/g) ?? [];

function savedCell(
  { id, type, source, metadata, attachments }: Cell,
  outputs: Output[],
  count: number | null,
) {
  const rest =
    type === "code"
      ? { execution_count: count, outputs: outputs.map((output) => savedOutput(output, count)) }
      : { attachments: attachments && mapValues(attachments, savedBundle) };
  return { cell_type: type, id, metadata, source: savedLines(source), ...rest };
}

function sortedKeys(_key: string, value: unknown): unknown {
  if (!value || typeof value !== "object" || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Writes nbformat 4.5 laid out as Jupyter does. Equal notebooks give equal text. `outputs` has, in
 * the cells' order, those of each cell that ran.
 */
export function writeIpynb(notebook: Notebook, outputs: (Output[] | undefined)[] = []): string {
  let ran = 0;
  const cells = withUniqueIds(notebook.cells).map((cell, at) =>
    savedCell(cell, outputs[at] ?? [], outputs[at] && cell.type === "code" ? ++ran : null),
  );
  const saved = { cells, metadata: notebook.metadata, nbformat: 4, nbformat_minor: 5 };
  return `${JSON.stringify(saved, sortedKeys, 1)}\n`;
}

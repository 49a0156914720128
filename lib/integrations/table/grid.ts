import { UserError } from "@/lib/errors";

export const TABLE_LIMITS = { bytes: 20 * 1024 ** 2, rows: 50_000, columns: 1_000 };

/** `number` is the row's number as a spreadsheet shows it. */
export type GridRow = { number: number; cells: string[] };

/** The rows that hold something, with their cells' spacing intact. */
export type Grid = { rows: GridRow[]; notes: string[]; encodingGuessed: boolean };

export const isBlank = (cells: string[]): boolean => cells.every((cell) => cell.trim() === "");

export const overLimit = (fileName: string, limit: string): UserError =>
  new UserError(`${fileName} is over the limit of ${limit} for a table.`, "too_large");

export function checkShape(rows: number, columns: number, fileName: string): void {
  if (rows > TABLE_LIMITS.rows) {
    throw overLimit(fileName, `${TABLE_LIMITS.rows.toLocaleString("en")} rows`);
  }
  if (columns > TABLE_LIMITS.columns) {
    throw overLimit(fileName, `${TABLE_LIMITS.columns.toLocaleString("en")} columns`);
  }
}

export const notATable = (fileName: string, kind: string): UserError =>
  new UserError(`${fileName} is ${kind}. Save the table as CSV (UTF-8) or .xlsx, and use that.`);

/** Text as it is compared: no case, accents, spacing or punctuation. */
export const fold = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** Drops the spacing and zero-width characters that copying and pasting leave behind. */
export const tidy = (cell: string): string =>
  cell
    .replace(/[\u200B\uFEFF]/g, "")
    .trim()
    .normalize("NFC");

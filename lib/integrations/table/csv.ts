import { CsvError, type Options, parse } from "csv-parse/sync";
import { UserError } from "@/lib/errors";
import { decodeText, unixNewlines } from "@/lib/text/decode";
import { checkShape, type Grid, type GridRow, isBlank, notATable, TABLE_LIMITS } from "./grid";

/** In order of preference: commas are the likeliest to be part of the text. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE = { characters: 200_000, rows: 200 };
const COMMON: Options = { record_delimiter: "\n", relax_column_count: true };

/** How many sample rows the separator splits, and how many of those come out equally wide. */
function score(sample: string, delimiter: string) {
  const records: string[][] = parse(sample, {
    ...COMMON,
    delimiter,
    relax_quotes: true,
    skip_records_with_error: true,
    skip_empty_lines: true,
    to: SAMPLE.rows,
  });
  const split = records.filter((cells) => cells.length > 1);
  const byWidth = Map.groupBy(split, (cells) => cells.length);
  const even = Math.max(0, ...[...byWidth.values()].map((rows) => rows.length));
  // Under the wrong separator, quotation marks turn up in the middle of cells.
  const strict = attempt(() =>
    parse(sample, { ...COMMON, delimiter, trim: true, to: SAMPLE.rows }),
  );
  const wellQuoted = Array.isArray(strict) || strict.code === "CSV_QUOTE_NOT_CLOSED";
  return { delimiter, fits: Number(wellQuoted && even > 0), split: split.length, even };
}

function detectSeparator(text: string): string {
  const sample = text.slice(0, SAMPLE.characters);
  const [best] = SEPARATORS.map((separator) => score(sample, separator)).sort(
    (a, b) => b.fits - a.fits || b.split - a.split || b.even - a.even,
  );
  return best?.split ? best.delimiter : ",";
}

/** Excel can save a million rows that hold nothing but separators. */
function withoutEmptyTail(text: string, delimiter: string): string {
  let end = text.length;
  while (end > 0 && [delimiter, "\n", " "].includes(text.charAt(end - 1))) end--;
  const lineEnd = text.indexOf("\n", end);
  return lineEnd < 0 ? text : text.slice(0, lineEnd);
}

function parseRows(text: string, fileName: string, options: Options): GridRow[] {
  const rows: GridRow[] = [];
  parse(text, {
    ...COMMON,
    ...options,
    skip_empty_lines: true,
    on_record: (cells: string[], { records, empty_lines }) => {
      if (!isBlank(cells)) rows.push({ number: records + empty_lines, cells });
      // Room for a row of bare separators after every real one, and no more.
      checkShape(Math.max(rows.length, records - TABLE_LIMITS.rows), cells.length, fileName);
      return null;
    },
  });
  return rows;
}

function attempt<T>(read: () => T): T | CsvError {
  try {
    return read();
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}

/** Stray quotation marks are forgiven, unless they could have swallowed the rows below them. */
function splitRows(text: string, delimiter: string, fileName: string): GridRow[] {
  const body = withoutEmptyTail(text, delimiter);
  const strict = attempt(() => parseRows(body, fileName, { delimiter, trim: true }));
  if (Array.isArray(strict)) return strict;
  const relaxed = attempt(() => parseRows(body, fileName, { delimiter, relax_quotes: true }));
  const spansLines = ({ cells }: GridRow) => cells.some((cell) => cell.includes("\n"));
  if (Array.isArray(relaxed) && !relaxed.some(spansLines)) return relaxed;
  const row = Number(strict.records) + Number(strict.empty_lines) + 1;
  throw new UserError(
    `${fileName} has a quotation mark without its pair in row ${row}. Correct it, or save the file again from a spreadsheet.`,
    "invalid",
    { cause: strict },
  );
}

/** Where Excel expects semicolons, it puts each line of a comma-separated file in one cell. */
function unwrapLines(rows: GridRow[], fileName: string): GridRow[] {
  const holdsLine = ({ cells }: GridRow) => cells.length === 1 && /,.*,/.test(cells.join(""));
  if (rows.length < 2 || !rows.every(holdsLine)) return rows;
  return splitRows(rows.map((row) => row.cells[0]).join("\n"), ",", fileName);
}

function refuseOtherFormats(text: string, fileName: string): void {
  const start = text.trimStart().slice(0, 200);
  if (start.startsWith("%PDF-")) throw notATable(fileName, "a PDF");
  if (/^<(?:!doctype|html|table|\?xml)/i.test(start)) {
    throw notATable(fileName, "a web page or XML, not a table");
  }
  if (/^(?:\[\s*)?\{\s*"/.test(start)) throw notATable(fileName, "a notebook or JSON, not a table");
  if (text.includes("\0")) throw notATable(fileName, "not a text file");
}

export function readCsv(bytes: Uint8Array, fileName: string): Grid {
  const decoded = decodeText(bytes);
  refuseOtherFormats(decoded.text, fileName);
  const whole = unixNewlines(decoded.text);
  const declared = /^"?sep=([^\n"])[^\n]*\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const rows = splitRows(text, declared?.[1] ?? detectSeparator(text), fileName);
  const encodingGuessed = decoded.encoding === "windows-1252";
  const guess = `${fileName} is not Unicode, so it was read as Western European (Windows-1252). If names look wrong, save it as CSV (UTF-8).`;
  return {
    rows: unwrapLines(rows, fileName),
    notes: encodingGuessed ? [guess] : [],
    encodingGuessed,
  };
}

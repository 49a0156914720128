import { buffer } from "node:stream/consumers";
import { Parser } from "htmlparser2";
import { readSheet } from "read-excel-file/universal";
import { messageOf, UserError } from "@/lib/errors";
import { unzipBytes } from "@/lib/integrations/zip/read";
import { writeZip } from "@/lib/integrations/zip/write";
import type { NamedBytes } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";
import { storable } from "@/lib/text/words";
import { checkShape, type Grid, isBlank, notATable, overLimit, TABLE_LIMITS } from "./grid";

const EXPANDED_BYTES = 64 * 1024 ** 2;
const ZIP_LIMITS = { entries: 1_000, expandedBytes: EXPANDED_BYTES, fileBytes: EXPANDED_BYTES };
const EXCEL_LAST_ROW = 1_048_576;
const MAX_CELLS = 5_000_000;
const MAX_SHEETS_TRIED = 5;

type OnTag = (name: string, attributes: Record<string, string>) => void;

function eachTag(part: NamedBytes, onTag: OnTag): void {
  const onopentag: OnTag = (name, attributes) =>
    onTag(name.slice(name.indexOf(":") + 1), attributes);
  new Parser({ onopentag }, { xmlMode: true }).end(decodeText(part.bytes).text);
}

function position(address: string) {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(address) ?? [];
  if (!letters) throw new Error("a cell has no valid address");
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: Number(digits), column };
}

/** The library fills in every gap, so one far-off cell in a tiny file could exhaust memory. */
function checkExtent(part: NamedBytes, fileName: string): void {
  let address = "";
  let rows = 0;
  let columns = 0;
  eachTag(part, (name, { r }) => {
    if (name === "row" && Number(r) > EXCEL_LAST_ROW) checkShape(Number(r), 0, fileName);
    if (name === "c") address = r ?? "";
    if (address === "" || (name !== "c" && name !== "v" && name !== "is")) return;
    const cell = position(address);
    // Formatting often runs to the end of a sheet; only values count towards its size.
    if (name === "c") return;
    rows = Math.max(rows, cell.row);
    columns = Math.max(columns, cell.column);
    checkShape(rows, columns, fileName);
    if (rows * columns > MAX_CELLS) throw overLimit(fileName, "5 million cells");
  });
}

function visibleSheets(workbook: NamedBytes): string[] {
  const names: string[] = [];
  eachTag(workbook, (tag, { name, state = "visible" }) => {
    if (tag === "sheet" && name && state === "visible") names.push(name);
  });
  return names;
}

/** Excel stores 17 digits and shows 15. */
const numberText = (stored: string): string =>
  /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));

function cellText(value: unknown): string {
  if (!(value instanceof Date)) return String(value ?? "");
  const nearestSecond = new Date(Math.round(value.getTime() / 1000) * 1000);
  return nearestSecond.toISOString().slice(0, 19).replace("T", " ");
}

async function sheetRows(archive: ArrayBuffer, sheet: string, fileName: string) {
  const data = await readSheet(archive, sheet, { trim: false, parseNumber: numberText });
  let characters = 0;
  const text = (value: unknown) => {
    const cell = cellText(value);
    // Any number of cells can share one stored string.
    characters += cell.length;
    if (characters > TABLE_LIMITS.bytes) throw overLimit(fileName, "20 MB of text");
    return storable(cell);
  };
  return data
    .map((values, index) => ({ number: index + 1, cells: values.map(text) }))
    .filter((row) => !isBlank(row.cells));
}

async function firstTable(parts: NamedBytes[], sheets: string[], fileName: string): Promise<Grid> {
  for (const part of parts) checkExtent(part, fileName);
  // Packed afresh, so that the library's own unzipper sees only what has been checked.
  const archive = new Uint8Array(await buffer(writeZip(parts))).buffer;
  for (const sheet of sheets.slice(0, MAX_SHEETS_TRIED)) {
    const rows = await sheetRows(archive, sheet, fileName);
    if (rows.length === 0) continue;
    const note = `${fileName} has ${sheets.length} sheets. Only "${sheet}" was read.`;
    return { rows, notes: sheets.length > 1 ? [note] : [], encodingGuessed: false };
  }
  return { rows: [], notes: [], encodingGuessed: false };
}

export async function readXlsx(bytes: Uint8Array, fileName: string): Promise<Grid> {
  const files = await unzipBytes(bytes, fileName, ZIP_LIMITS);
  const workbook = files.find((file) => file.path === "xl/workbook.xml");
  if (!workbook) {
    const isOpenDocument = files.some((file) => file.path === "content.xml");
    const kind = isOpenDocument ? "an OpenDocument file (.ods)" : "a zip, not an Excel workbook";
    throw notATable(fileName, kind);
  }
  const parts = files.filter((file) => /\.(?:xml|rels)$/.test(file.path));
  try {
    return await firstTable(parts, visibleSheets(workbook), fileName);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `${fileName} cannot be read as an Excel workbook (${messageOf(error)}). Save it again, or as CSV (UTF-8).`,
      "invalid",
      { cause: error },
    );
  }
}

// The habits of PHP and of Moodle's helpers that decide what an upload does.

/** `fputcsv`, as the worksheet download uses it. */
export const csvLine = (cells: string[]): string =>
  `${cells.map((cell) => (/[\s",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(",")}\n`;

/** Within quotes a backslash shields the next character, and both are kept. */
const CSV_CELL = /(?:"((?:\\[\s\S]|""|[^"\\])*)"?)?([^,\n]*)(,|\n|$)/gy;

/** `fgetcsv` with its default escape character. */
export function readCsv(text: string): string[][] {
  const rows: string[][] = [[]];
  const body = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  for (const [, quoted = "", bare, end] of body.matchAll(CSV_CELL)) {
    const unquoted = quoted.replace(/\\[\s\S]|""/g, (pair) => (pair === '""' ? '"' : pair));
    rows.at(-1)?.push(unquoted + bare);
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  return rows.filter((cells) => cells.join(",") !== "");
}

/** Newer releases pass uploaded cells through their guard against formulas. */
export const defused = (cell: string): string =>
  cell !== "-" && /^[=+\-@]/.test(cell) ? `'${cell}` : cell;

/** `unformat_float`: reads as far as it makes sense, so `7,5` in English is 7 and `abc` is 0. */
export const readFloat = (text: string, decimalMark: string): number =>
  Number.parseFloat(text.replace(decimalMark, ".")) || 0;

/** `strtotime`, for the forms a worksheet can hold. A failure counts as 1970. */
export function readTime(text: string): number {
  if (/^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(text)) return Date.parse(text);
  const english = /^[A-Z][a-z]+day, (\d+ [A-Z][a-z]+ \d{4}), (\d+:\d\d [AP]M)$/.exec(text);
  return english ? Date.parse(`${english[1]} ${english[2]} UTC`) : 0;
}

const ENTITIES = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#92;": "\\", "&amp;": "&" };

/** What is left of HTML in a downloaded cell. */
export const flatten = (html: string): string =>
  Object.entries(ENTITIES).reduce(
    (text, [entity, character]) => text.replaceAll(entity, character),
    html.replace(/<\/p>|\n/g, "   ").replace(/<[^<>]*>/g, ""),
  );

export const cleanFileName = (name: string): string =>
  name.replaceAll("_", " ").replace(/[\p{Cc}&<>"`|':\\/]/gu, "");

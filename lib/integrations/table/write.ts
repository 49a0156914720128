import { stringify } from "csv-stringify/sync";

const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const HARMLESS = /^(?:-|[+-]\d+(?:\.\d+)?)$/;

const inert = (text: string): string =>
  FORMULA_START.test(text) && !HARMLESS.test(text) ? `'${text}` : text;

/** CSV for a spreadsheet, with no byte-order mark. Text that would be a formula gains a `'`. */
export function writeCsv(rows: (string | number | null)[][], delimiter = ","): string {
  return stringify(rows, { delimiter, cast: { string: inert }, quoted_match: /[\s;]/ });
}

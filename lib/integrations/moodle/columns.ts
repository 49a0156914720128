import { fold, type GridRow, tidy } from "@/lib/integrations/table/grid";
import { looksLikeDate } from "./dates";
import { beginsWith, LANGUAGES, means, type Term } from "./languages";

const HEADER_SEARCH_ROWS = 20;
const EMAIL = /^[^\s@]+@[^\s@]+$/;
const NUMBER = /^\d+(?:[.,]\d+)*$/;

/** Where each thing is in a row. Moodle needs the first three to accept an upload. */
export type Columns = Record<"identifier" | "grade" | "modified", number> &
  Partial<Record<Term, number>>;

export type Layout = { language: string; header: string[]; columns: Columns; rows: GridRow[] };

/** The cell is the word for "participant" and a number, with or without a space. */
export function readIdentifier(cell: string): { number: number; realName: string | null } | null {
  const [, digits, realName] = /^[^\d(]{1,60}(\d{1,15})(?: ?\((.*)\))?$/.exec(cell) ?? [];
  return digits ? { number: Number(digits), realName: realName?.trim() || null } : null;
}

function languageOf(header: string[]): string {
  const folded = new Set(header.map(fold));
  const known = Object.entries(LANGUAGES).find(
    ([, words]) => folded.has(fold(words.modified)) || folded.has(fold(words.maximum)),
  );
  return known?.[0] ?? "unknown";
}

/** Finds columns by header in any known language, else by their content and Moodle's fixed order. */
function findColumns(header: string[], rows: GridRow[]): Columns | null {
  const indexes = [...header.keys()];
  const cellsOf = (index: number) => rows.map((row) => tidy(row.cells[index] ?? ""));
  const named = (term: Term) => indexes.find((index) => means(header[index] ?? "", term));
  const all = (index: number, test: (cell: string) => boolean) =>
    rows.length > 0 && rows.every((row) => test(tidy(row.cells[index] ?? "")));
  const isMaximum = (index: number) =>
    all(index, (cell) => NUMBER.test(cell)) && new Set(cellsOf(index)).size === 1;

  const identifier =
    named("identifier") ?? (all(0, (cell) => readIdentifier(cell) !== null) ? 0 : undefined);
  if (identifier === undefined) return null;
  const dates = indexes.filter((index) => all(index, looksLikeDate));
  const modified = named("modified") ?? dates.at(-1);
  if (modified === undefined) return null;
  const grade =
    named("grade") ??
    indexes.findLast(
      (index) =>
        index < modified &&
        isMaximum(index + 1) &&
        all(index, (cell) => cell === "" || NUMBER.test(cell)),
    );
  if (grade === undefined) return null;

  const email =
    named("email") ?? indexes.find((index) => index < grade && all(index, (c) => EMAIL.test(c)));
  const second = identifier + 1;
  const status = named("status");
  // Missing a reworded Group column would pass group ids off as participant numbers.
  const isGroup = (index: number) =>
    index > (status ?? grade) &&
    index < grade &&
    !beginsWith(header[index] ?? "", "marker") &&
    all(index, (cell) => cell !== "" && !looksLikeDate(cell));
  const isYesOrNo = (index: number) =>
    index > grade + 1 && index < modified && all(index, (cell) => /^\p{L}{1,4}$/u.test(cell));
  return {
    identifier,
    grade,
    modified,
    email,
    name: named("name") ?? (email !== undefined && email > second ? second : undefined),
    username: named("username"),
    studentNumber: named("studentNumber"),
    status,
    group: named("group") ?? indexes.find(isGroup),
    scale: named("scale"),
    maximum:
      named("maximum") ??
      (named("scale") === undefined && isMaximum(grade + 1) ? grade + 1 : undefined),
    changeable: named("changeable") ?? indexes.find(isYesOrNo),
    submitted: named("submitted") ?? dates.find((index) => index > grade && index < modified),
    // A reworded comments column must still be found: echoing it would flatten every comment.
    comments: named("comments") ?? (header[modified + 1] ? modified + 1 : undefined),
  };
}

/** The worksheet's header and rows, or null when the table is something else. */
export function findLayout(table: GridRow[]): Layout | null {
  const top = table.slice(0, HEADER_SEARCH_ROWS).map((row) => row.cells.map(tidy));
  const known = top.findIndex((cells) => languageOf(cells) !== "unknown");
  const at = known >= 0 ? known : top.findIndex(([first = ""]) => readIdentifier(first)) - 1;
  const cells = top[at];
  if (!cells) return null;
  const header = cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1);
  const rows = table.slice(at + 1);
  const columns = findColumns(header, rows);
  return columns && { language: languageOf(header), header, columns, rows };
}

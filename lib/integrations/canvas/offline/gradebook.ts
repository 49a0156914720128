import { UserError } from "@/lib/errors";
import { decodeText } from "@/lib/text/decode";
import { fold, type Grid, type GridRow, isBlank, tidy } from "../../table/grid";
import { readGrid } from "../../table/read";

export type GradebookColumn = {
  id: string;
  title: string;
  pointsPossible: number | null;
  postsManually: boolean;
};

export type GradebookStudent = {
  /** The row's number as a spreadsheet shows it. */
  row: number;
  id: string;
  name: string;
  login: string | null;
  sisId: string | null;
  section: string | null;
  /** Under `Gradebook.leading`. */
  leading: string[];
  /** Under `Gradebook.columns`, after Canvas's late deductions. `EX`, `N/A` and letters are text. */
  scores: (number | string | null)[];
};

/** Canvas's export of a course's grades. It is stored, so it must stay readable. */
export type Gradebook = {
  /** The headers up to and including `Section`. */
  leading: string[];
  columns: GradebookColumn[];
  students: GradebookStudent[];
  testStudentId: string | null;
  separator: "," | ";";
  decimalMark: "." | ",";
};

const HEADER_SEARCH_ROWS = 30;
const MAX_CELL = 254;
const LEADING = [
  ...["Student", "LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID"],
  ...["Integration ID", "Root Account", "Section"],
];
const SPELLINGS = new Map(LEADING.map((header) => [fold(header), header]));

const cellOf = (row: GridRow | undefined, index: number) => tidy(row?.cells[index] ?? "");

const isPointsLabel = (cell: string) => fold(cell) === "pointspossible";

function findHeader(rows: GridRow[]) {
  for (const [at, row] of rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const known = row.cells.map((cell) => SPELLINGS.get(fold(cell)));
    const start = known.findIndex(Boolean);
    const leading = known.slice(start, known.indexOf("Section") + 1);
    const isCanvas = /^(Student|LastName,FirstName),ID,/.test(leading.join());
    if (isCanvas && leading.every((header) => header !== undefined)) {
      return { header: row, start, leading, below: rows.slice(at + 1) };
    }
  }
}

/** As Canvas reads it, the last point or comma is the decimal mark. `1,000` is left as text. */
function scoreIn(cell: string): number | string | null {
  if (cell === "") return null;
  const bare = cell.replace(/[\s']/g, "");
  if (!/^-?\d[\d.,]{0,20}$/.test(bare) || /^[1-9]\d{0,2}[.,]000$/.test(bare))
    return cell.slice(0, 20);
  const parts = bare.split(/[.,]/);
  const decimals = parts.length > 1 ? parts.pop() : "";
  return Number(`${parts.join("")}.${decimals}`);
}

function columnsIn(header: GridRow, points: GridRow | undefined, posting: GridRow | undefined) {
  return header.cells.map(tidy).flatMap((text, index) => {
    const [ending, id] = /\((\d{1,20})\)$/.exec(text.normalize("NFKC")) ?? [];
    const possible = scoreIn(cellOf(points, index));
    // A total is named after its grading period, which may be a year.
    if (!ending || !id || /read only/i.test(String(possible))) return [];
    const column: GradebookColumn = {
      ...{ id, title: text.slice(0, -ending.length).trim() },
      pointsPossible: typeof possible === "number" ? possible : null,
      postsManually: cellOf(posting, index) !== "",
    };
    return [{ index, column }];
  });
}

/** Canvas joins a student's sections as "A and B", but one section's name may have an "and" too. */
function withFirstSections(students: GradebookStudent[]): GradebookStudent[] {
  const known = new Set(students.map(({ section }) => section));
  return students.map((student) => {
    const parts = student.section?.split(/,? and |, /) ?? [];
    return parts[0] && parts.every((part) => known.has(part))
      ? { ...student, section: parts[0] }
      : student;
  });
}

/** Its name is translated, but its login is always a hash. */
const isTestStudent = ({ name, login, sisId }: GradebookStudent) =>
  !sisId && (login ? /^[\da-f]{40}$/.test(login) : name === "Test Student");

function refuseBadRows(students: GradebookStudent[], fileName: string): void {
  const rowOf = new Map<string, number>();
  for (const { id, row, leading } of students) {
    const fault =
      (leading.some((cell) => cell.length > MAX_CELL) && `a cell of over ${MAX_CELL} characters`) ||
      (!/^\d{1,20}$/.test(id) && `“${id}” for an ID, where Canvas writes a whole number`) ||
      (rowOf.has(id) && `the same ID as row ${rowOf.get(id)}`);
    if (fault) {
      throw new UserError(
        `Row ${row} of ${fileName} has ${fault}. Export the gradebook from Canvas again, and use it without saving it from a spreadsheet.`,
      );
    }
    rowOf.set(id, row);
  }
}

/** Undefined for any other table, such as a class list with the same first columns. */
export function gradebookIn(
  grid: Grid,
  bytes: Uint8Array,
  fileName: string,
): Gradebook | undefined {
  const found = findHeader(grid.rows);
  if (!found) return undefined;
  const { header, start, leading, below } = found;
  const leadingOf = (row: GridRow) => leading.map((_, index) => cellOf(row, start + index));
  const points = below.find((row) => isPointsLabel(cellOf(row, start)));
  if (!points) return undefined;
  const posting = below.find((row) => row.number < points.number && isBlank(leadingOf(row)));
  const columns = columnsIn(header, points, posting);

  const people = below
    .filter((row) => row !== points && !isBlank(leadingOf(row)))
    .map((row): GradebookStudent => {
      const cells = leadingOf(row);
      const under = (name: string) => cells[leading.indexOf(name)] || null;
      const [last, ...first] = (under("Student") ?? under("LastName") ?? "").split(",");
      return {
        ...{ row: row.number, id: under("ID")?.replace(/^'|\.0$/g, "") ?? "", leading: cells },
        name: `${under("FirstName") ?? first.join(",")} ${last}`.replace(/\s+/g, " ").trim(),
        ...{ login: under("SIS Login ID"), sisId: under("SIS User ID"), section: under("Section") },
        scores: columns.map(({ index }) => scoreIn(cellOf(row, index))),
      };
    });
  refuseBadRows(people, fileName);
  const hasComma = columns.some(({ index }) => /,\d\d?$/.test(cellOf(points, index)));
  return {
    ...{ leading, columns: columns.map(({ column }) => column) },
    students: withFirstSections(people.filter((person) => !isTestStudent(person))),
    testStudentId: people.find(isTestStudent)?.id ?? null,
    separator: /;"?ID"?;/.test(decodeText(bytes.subarray(0, 4096)).text) ? ";" : ",",
    decimalMark: hasComma ? "," : ".",
  };
}

export async function readGradebook(bytes: Uint8Array, fileName: string) {
  const grid = await readGrid(bytes, fileName);
  const gradebook = gradebookIn(grid, bytes, fileName);
  if (!gradebook && findHeader(grid.rows)) {
    throw new UserError(
      `${fileName} starts like Canvas's gradebook, but has no Points Possible row. Export it again from Grades → Export.`,
    );
  }
  const below = grid.rows.slice(1, HEADER_SEARCH_ROWS);
  const hasPoints = ({ cells }: GridRow) =>
    cells.some(isPointsLabel) && cells.includes("(read only)");
  if (!gradebook && below.some(hasPoints)) {
    throw new UserError(
      `${fileName} looks like Canvas's gradebook, but its columns from Student to Section have been moved or renamed. Export it again from Grades → Export.`,
    );
  }
  return gradebook && { gradebook, notes: grid.notes };
}

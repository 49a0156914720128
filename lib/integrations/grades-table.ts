import { UserError } from "@/lib/errors";
import { parseNumber } from "@/lib/marks/arithmetic";
import { type GridRow, tidy } from "./table/grid";
import { readGrid } from "./table/read";

/** Without a `max`, the mark is on the LMS's own scale. */
export type GradeRow = {
  student: string;
  mark: number | null;
  max: number | null;
  comment: string;
};

/** mograder's `student,mark,feedback`, or the `student,total,max` that `autograde --csv` writes. */
export async function readGradesTable(bytes: Uint8Array, fileName: string) {
  const grid = await readGrid(bytes, fileName);
  const namesIn = (row?: GridRow) => row?.cells.map((cell) => tidy(cell).toLowerCase()) ?? [];
  const top = grid.rows.findIndex((row) => namesIn(row).includes("student"));
  const names = namesIn(grid.rows[top]);
  // A question of ours may be called `mark`.
  const isOurs = names.includes("total") && names.includes("max");
  if (!names.includes("student") || !(isOurs || names.includes("mark"))) {
    throw new UserError(
      `${fileName} needs the columns student and mark, or student, total and max.`,
    );
  }
  const seen = new Set<string>();
  const rows = grid.rows.slice(top + 1).map(({ number, cells }): GradeRow => {
    const refusal = (why: string) => new UserError(`${fileName}, row ${number}: ${why}`);
    const cell = (name: string) => tidy(cells[names.indexOf(name)] ?? "");
    function numberIn(name: string): number | null {
      const parsed = parseNumber(cell(name).slice(0, 40), () => undefined);
      if ("refusal" in parsed) throw refusal(`its ${name} is not a number.`);
      return parsed.points;
    }
    const student = cell("student");
    if (!student) throw refusal("it names no student.");
    if (seen.has(student.toLowerCase())) throw refusal(`${student} has an earlier row.`);
    seen.add(student.toLowerCase());
    if (!isOurs) {
      const mark = numberIn("penalised_mark") ?? numberIn("mark");
      return { student, mark, max: null, comment: cell("feedback") };
    }
    const max = numberIn("max");
    if (!max || max < 0) throw refusal("its max must be above 0.");
    return { student, mark: numberIn("total"), max, comment: "" };
  });
  return { rows, notes: grid.notes };
}

import { scalePoints } from "@/lib/marks/arithmetic";
import { writeCsv } from "../../table/write";
import type { Gradebook, GradebookColumn, GradebookStudent } from "./gradebook";

export type CanvasMark = {
  total: number | "excused" | null;
  hasWork: boolean;
  /** Why there is no total, or what else staff should know. */
  remark?: string;
};

export type CanvasRow = {
  row: number;
  name: string;
  /** Only `changed` and `unchanged` rows are in the file. */
  outcome: "changed" | "unchanged" | "left_out" | "refused";
  grade: number | "EX" | null;
  previous: number | string | null;
  reason: string | null;
};

type Held = CanvasRow["previous"];
type Decision = Pick<CanvasRow, "outcome" | "grade"> & { reason?: string };
type Scale = { from: number; to: number };

const refused = (reason: string): Decision => ({ outcome: "refused", grade: null, reason });

function decide(mark: CanvasMark | undefined, previous: Held, { from, to }: Scale): Decision {
  if (!mark) return { outcome: "left_out", grade: null, reason: "Not on the roster here." };
  const { total, hasWork, remark: reason } = mark;
  if (total === null) return { outcome: "left_out", grade: null, reason };
  const held = typeof previous === "string" ? previous.toUpperCase() : previous;
  if (held === "N/A")
    return refused("In Canvas it is not assigned to them, or is still anonymous.");
  if (total === "excused") {
    return { outcome: held === "EX" ? "unchanged" : "changed", grade: "EX", reason };
  }
  if (held === "EX") {
    return refused(
      "Excused in Canvas, which a grade would undo. Lift it there, or excuse them here.",
    );
  }
  if (!hasWork && held) {
    return refused("There is no work here, and a zero would replace the grade that Canvas has.");
  }
  // Canvas takes a score above its maximum, so extra credit is kept.
  const grade = scalePoints(Math.max(total, 0), from, to);
  const raised = total < 0 ? "Raised to 0." : undefined;
  return { outcome: grade === held ? "unchanged" : "changed", grade, reason: reason ?? raised };
}

/** Canvas matches by the id, but first drops any column that is named like one of its totals. */
const headerOf = ({ title, id }: GradebookColumn) =>
  `${title.replace(/(Current|Final|Override) (?=Score|Points|Grade|Status)/g, "$1-")} (${id})`;

/**
 * A blank would erase a score and a Points Possible row would reset the maximum, so the file has
 * one assignment, the rows that have a grade, and nothing else. `marks` is keyed by Canvas's user id.
 */
export function fillGradebook(
  gradebook: Gradebook,
  column: GradebookColumn,
  marks: Map<string, CanvasMark>,
  scale: Scale,
): { csv: string; rows: CanvasRow[] } {
  const at = gradebook.columns.indexOf(column);
  const lines: string[][] = [];
  const rowOf = ({ row, id, name, scores, leading }: GradebookStudent): CanvasRow => {
    const previous = scores[at] ?? null;
    const { outcome, grade, reason = null } = decide(marks.get(id), previous, scale);
    if (grade !== null) {
      const cell = grade === "EX" ? grade : grade.toFixed(2).replace(".", gradebook.decimalMark);
      lines.push([...leading.with(gradebook.leading.indexOf("ID"), id), cell]);
    }
    return { row, name, outcome, grade, previous, reason };
  };
  const rows = gradebook.students.map(rowOf);
  const header = [...gradebook.leading, headerOf(column)];
  return { csv: writeCsv([header, ...lines], gradebook.separator), rows };
}

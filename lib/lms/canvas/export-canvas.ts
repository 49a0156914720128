import { z } from "zod";
import { db } from "@/db/client";
import { recordExport } from "@/lib/anonymity/record";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { type Assignment, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { type Entry, loadEntries } from "@/lib/grading/entries";
import { type CanvasMark, fillGradebook } from "@/lib/integrations/canvas/offline/export";
import type { GradebookColumn } from "@/lib/integrations/canvas/offline/gradebook";
import { fold } from "@/lib/integrations/table/grid";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { STATUS_NAMES } from "@/lib/marks/statuses";
import { findConnection, loadLinks } from "../connection/stored";
import { loadCanvasPeople, loadDownloads, storedGradebook } from "./stored";

export const exportCanvasInput = z.object({
  assignmentId: z.uuid(),
  /** The id or title of Canvas's assignment. By default, the linked one or that of the same name. */
  column: z.string().max(300).optional(),
});

const LATE_POLICY =
  "If the course has a late policy in Canvas, it will deduct from these grades, on top of any penalty taken here. A file cannot stop that: turn the policy off, or set those students' status to None.";
const GROUPS =
  "Members of a team have different grades. If this is a group assignment in Canvas, first tick “Assign grades to each student individually” there, or one member's grade replaces the others'.";
const UNTIMED = "Canvas calls it late but gave no time, so no penalty was taken here.";

function named(columns: GradebookColumn[], wanted: string): GradebookColumn | undefined {
  const [only, other] = columns.filter(({ title }) => fold(title) === fold(wanted));
  return other ? undefined : only;
}

async function usualColumn(assignment: Assignment, columns: GradebookColumn[]) {
  const connection = await findConnection(db(), assignment.courseId);
  const links = connection?.site.kind === "canvas" ? await loadLinks(db(), connection) : [];
  const link = links.find(({ assignmentId }) => assignmentId === assignment.id);
  const usual = link
    ? columns.find(({ id }) => id === link.lmsAssignmentId)
    : named(columns, assignment.name);
  return usual?.pointsPossible ? usual : undefined;
}

function chosenColumn(columns: GradebookColumn[], wanted: string): GradebookColumn {
  const column = columns.find(({ id }) => id === wanted) ?? named(columns, wanted);
  if (column) return column;
  throw new UserError(`No single assignment in Canvas's gradebook goes by “${wanted}”.`);
}

function markOf({ work, grade }: Entry, lateSubmissionId: string | undefined): CanvasMark {
  const hasWork = work !== undefined;
  if (grade.state === "excused") return { total: "excused", hasWork };
  if (grade.total === null) {
    return { total: null, hasWork, remark: STATUS_NAMES[work?.result.status ?? "missing"] };
  }
  if (!work) return { total: grade.total, hasWork, remark: "Nothing was handed in." };
  const isUntimed = !work.submittedAt && work.submissionId === lateSubmissionId;
  return { total: grade.total, hasWork, remark: isUntimed ? UNTIMED : undefined };
}

function teamsDiffer(entries: Entry[]): boolean {
  const graded = entries.filter(({ grade }) => grade.total !== null);
  const teams = Map.groupBy(
    graded,
    ({ terms, work, student }) => terms.team ?? work?.submissionId ?? student.id,
  );
  return [...teams.values()].some((team) => new Set(team.map(({ grade }) => grade.total)).size > 1);
}

export type CanvasExport = Awaited<ReturnType<typeof exportCanvas>>;
export type CanvasReport = Pick<CanvasExport, "columns" | "report">;

/**
 * The file for Canvas's gradebook import, and what it does with each row. There is neither until
 * it is known which of the `columns` is meant, and those are null until a gradebook is imported.
 */
export async function exportCanvas(actor: Actor, input: z.output<typeof exportCanvasInput>) {
  const { assignment, course } = await requireAssignment(actor, input.assignmentId, "instructor");
  const stored = await storedGradebook(db(), course.id);
  const columns = stored?.gradebook.columns ?? null;
  const column =
    columns &&
    (input.column ? chosenColumn(columns, input.column) : await usualColumn(assignment, columns));
  if (!stored || !column) return { name: assignment.name, columns, csv: null, report: null };

  const { gradebook, importedAt } = stored;
  const current = await withCurrentVersion(db(), assignment);
  const scale = { from: sumOfMax(current.version.questions), to: column.pointsPossible ?? 0 };
  if (scale.from <= 0) throw new UserError(`${assignment.name} is out of 0, so it has no grades.`);
  if (scale.to <= 0) {
    throw new UserError(
      `${column.title} has no Points Possible in Canvas's gradebook. Set them there, and import the gradebook again.`,
    );
  }
  await recordExport(actor, assignment);
  const entries = await loadEntries(current);
  const downloads = await loadDownloads(db(), assignment.id);
  const people = await loadCanvasPeople(db(), course.id);
  const unplaced = new Map(entries.map((entry) => [entry.student.id, entry]));
  const marks = new Map<string, CanvasMark>();
  for (const { id } of gradebook.students) {
    const entry = unplaced.get(people.get(id) ?? "");
    if (!entry) continue;
    unplaced.delete(entry.student.id);
    const download = downloads.get(entry.student.id);
    marks.set(id, markOf(entry, download?.isLate ? download.submissionId : undefined));
  }
  const { csv, rows } = fillGradebook(gradebook, column, marks, scale);
  const notes = [
    LATE_POLICY,
    ...(teamsDiffer(entries) ? [GROUPS] : []),
    column.postsManually
      ? "Canvas will hide these grades until you post them."
      : "Canvas will show these grades to students at once.",
    ...[...unplaced.values()]
      .filter(({ work, grade }) => work || grade.total !== null)
      .map(
        ({ student }) => `${student.name} is on the roster here but has no row in the gradebook.`,
      ),
  ];
  const report = { columnId: column.id, scale, importedAt: importedAt.toISOString(), rows, notes };
  return { name: assignment.name, columns, csv, report };
}

/** For a caller that cannot ask which column is meant. */
export function requireFile({ name, columns, csv, report }: CanvasExport) {
  if (csv !== null && report) return { csv, report };
  if (!columns) throw new UserError("Import Canvas's gradebook first: the export fills it in.");
  const choices = columns.map(({ title, id }) => `${title} (${id})`).join(", ") || "none";
  throw new UserError(`Say which column of Canvas's gradebook is ${name}. It has: ${choices}.`);
}

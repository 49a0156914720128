import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isBusy } from "@/lib/marks/statuses";
import { loadPeople, loadStandings } from "./standings";
import type { Summary } from "./summaries";

/** One submission to mark. A team's members share one. */
export type Script = {
  id: string;
  name: string;
  studentId: string;
  /** Nothing is left for a person to do, though its run may be still to come. */
  marked: boolean;
};

export type Pile = Awaited<ReturnType<typeof getScripts>>;

const isMarked = ({ status, questions }: Summary): boolean =>
  status !== "unreadable" &&
  status !== "needs_marking" &&
  questions.every(({ kind, points }) => kind === "auto" || points !== null);

/** The pile that the Grading tab goes through. */
export async function getScripts(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const { rows } = await loadStandings(current, await loadPeople(assignment.courseId));
  const scripts = new Map<string, Script>();
  for (const { student, work } of rows) {
    if (!work) continue;
    const id = work.attempt.submissionId;
    const name = [scripts.get(id)?.name, student.name].filter(Boolean).join(", ");
    scripts.set(id, { id, name, studentId: student.id, marked: isMarked(work.summary) });
  }
  const busy = rows.some(({ work }) => isBusy(work?.summary.status));
  return { scripts: [...scripts.values()], busy };
}

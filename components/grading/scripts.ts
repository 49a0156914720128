import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import type { SubmissionRow } from "@/lib/submissions/list-submissions";

/** One submission to mark. A team's members share one. */
export type Script = {
  id: string;
  name: string;
  studentId: string;
  /** Nothing is left for a person to do, though its run may be still to come. */
  marked: boolean;
};

export function scriptsOf(rows: SubmissionRow[]): Script[] {
  const scripts = new Map<string, Script>();
  for (const { student, submission } of rows) {
    if (!submission) continue;
    const { id, status, questions } = submission;
    const marked =
      status !== "unreadable" &&
      status !== "needs_marking" &&
      questions.every(({ kind, points }) => kind === "auto" || points !== null);
    const name = [scripts.get(id)?.name, student.name].filter(Boolean).join(", ");
    scripts.set(id, { id, name, studentId: student.id, marked });
  }
  return [...scripts.values()];
}

/** Goes round the end of the pile, and never gives the one at `index` itself. */
export const nextUnmarked = (scripts: Script[], index: number): Script | undefined =>
  [...scripts.slice(index + 1), ...scripts.slice(0, index)].find(({ marked }) => !marked);

/** A test that has yet to run needs nobody, but one that could not give a mark does. */
export const needsMarker = ({ kind, mark, score }: MarkSheet["questions"][number]): boolean =>
  mark.points === null && (score ? score.points === null : kind === "manual");

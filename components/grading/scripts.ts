import type { SubmissionRow } from "@/lib/submissions/list-submissions";

/** One submission to mark. A team's members share one. */
export type Script = { id: string; name: string; studentId: string; marked: boolean };

export function scriptsOf(rows: SubmissionRow[]): Script[] {
  const scripts = new Map<string, Script>();
  for (const { student, submission } of rows) {
    if (!submission) continue;
    const { id, total } = submission;
    const name = [scripts.get(id)?.name, student.name].filter(Boolean).join(", ");
    scripts.set(id, { id, name, studentId: student.id, marked: total !== null });
  }
  return [...scripts.values()];
}

/** Goes round the end of the pile, and never gives the one at `index` itself. */
export const nextUnmarked = (scripts: Script[], index: number): Script | undefined =>
  [...scripts.slice(index + 1), ...scripts.slice(0, index)].find(({ marked }) => !marked);

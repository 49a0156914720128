import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { submissions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Course } from "@/lib/auth/access";
import { OUTCOMES } from "@/lib/dialects/outcomes";
import type { Score } from "@/lib/dialects/types";
import type { CountedWork } from "@/lib/grading/entries";
import { type QuestionResult, WHOLE_SUBMISSION } from "@/lib/marks/result";
import type { Feedback } from "@/lib/render/types";
import { showNotebooks } from "@/lib/submissions/show-notebooks";

function outcomeOf({ kind, points, manual }: QuestionResult, score: Score | undefined): string {
  if (points === null) return OUTCOMES.needs_marking;
  if (manual !== null) return kind === "auto" ? "Set by a marker" : "Marked by hand";
  return OUTCOMES[score?.state ?? "not_run"];
}

/** Names each field that a student may see. A score's detail is not one: it can quote hidden tests. */
export async function composeFeedback(
  course: Course,
  { assignment, version }: Current,
  work: CountedWork,
  addressee: string,
): Promise<Feedback> {
  const { run, result, marks, scores } = work;
  const { files } = only(
    await db().select().from(submissions).where(eq(submissions.id, work.submissionId)),
  );
  const reader = assignment.revealSecrets ? "revealed" : "student";
  const { notebooks, unreadable } = await showNotebooks(version, files, run, reader);
  return {
    course: course.title,
    assignment: assignment.name,
    student: addressee,
    attempt: work.attempt,
    total: result.total,
    max: result.max,
    comment: marks.get(WHOLE_SUBMISSION)?.comment ?? "",
    notice:
      unreadable ?? (run ? undefined : "This work has not been run yet, so it shows no outputs."),
    questions: result.questions.map((question, index) => {
      const { notebook = "", cellIds = [] } = version.questions[index] ?? {};
      const cellId = cellIds.at(-1);
      return {
        id: question.id,
        points: question.points,
        max: question.max,
        outcome: outcomeOf(question, scores.get(question.id)),
        comment: marks.get(question.id)?.comment ?? "",
        anchor: cellId ? { notebook, cellId } : undefined,
      };
    }),
    notebooks,
  };
}

import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { submissions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Assignment, Course } from "@/lib/auth/access";
import { OUTCOMES } from "@/lib/dialects/outcomes";
import type { Score } from "@/lib/dialects/types";
import type { Assessment, Mark } from "@/lib/grading/assessments";
import type { CountedWork } from "@/lib/grading/entries";
import { sumPoints } from "@/lib/marks/arithmetic";
import { gradeSteps } from "@/lib/marks/describe-grade";
import { type QuestionResult, WHOLE_SUBMISSION } from "@/lib/marks/result";
import { EMPTY_RUBRIC, type Rubric, rubricOf, workOut } from "@/lib/marks/rubric";
import type { Feedback, Working } from "@/lib/render/types";
import { showsSecrets } from "@/lib/solutions/hold";
import { showNotebooks } from "@/lib/submissions/show-notebooks";
import { loadCorrections } from "@/lib/versions/corrections";

function outcomeOf({ kind, points, manual }: QuestionResult, score: Score | undefined): string {
  if (points === null) return OUTCOMES.needs_marking;
  if (manual !== null) return kind === "auto" ? "Set by a marker" : "Marked by hand";
  return score?.outcome ?? OUTCOMES[score?.state ?? "not_run"];
}

function workingOf(
  { max, auto }: QuestionResult,
  mark: Mark | undefined,
  rubric: Rubric = EMPTY_RUBRIC,
): Working | undefined {
  const steps = mark?.ticks && workOut(rubric, mark.ticks, max, auto);
  if (!steps) return undefined;
  const { start, items, sum, held } = steps;
  return {
    start: { from: rubric.start, points: start },
    items: items.map(({ label, points, extra }) => ({ label, points, extra })),
    adjustment: mark.ticks?.adjustment ?? null,
    limit: held === sum ? undefined : { by: sumPoints([held, -sum]), at: held },
  };
}

const notesOf = (mark: Mark | undefined) =>
  mark?.notes.map(({ notebook, cellId, line, text }) => ({ notebook, cellId, line, text }));

/** Names each field that a student may see. A score's detail is not one: it can quote hidden tests. */
export function describeMarks(
  { assignment, version }: Current,
  { result, marks, scores }: Assessment,
) {
  return {
    total: result.total,
    max: result.max,
    comment: marks.get(WHOLE_SUBMISSION)?.comment ?? "",
    notes: notesOf(marks.get(WHOLE_SUBMISSION)),
    questions: result.questions.map((question, index) => {
      const { notebook = "", cellIds = [] } = version.questions[index] ?? {};
      const cellId = cellIds.at(-1);
      const mark = marks.get(question.id);
      return {
        id: question.id,
        points: question.points,
        max: question.max,
        outcome: outcomeOf(question, scores.get(question.id)),
        comment: mark?.comment ?? "",
        working: workingOf(question, mark, rubricOf(assignment.rubrics, question.id)),
        notes: notesOf(mark),
        anchor: cellId ? { notebook, cellId } : undefined,
      };
    }),
  };
}

/** How one student's total differs from what the work earned. */
export function describeOwn(
  { penalty }: Assignment,
  { own, result }: Pick<CountedWork, "own" | "result">,
): Partial<Feedback> {
  if (!own) return {};
  if (own.grade.state === "excused") return { total: null, excused: true };
  const steps = gradeSteps(own.grade, own.terms, penalty);
  if (steps.length === 0) return {};
  return { total: own.grade.total, reckoning: { earned: result.total, steps } };
}

export async function composeFeedback(
  course: Course,
  current: Current,
  work: CountedWork,
  addressee: string,
): Promise<Feedback> {
  const { assignment, version } = current;
  const { run } = work;
  const { files } = only(
    await db().select().from(submissions).where(eq(submissions.id, work.submissionId)),
  );
  const reader = (await showsSecrets(current, work.submissionId)) ? "revealed" : "student";
  const { notebooks, unreadable } = await showNotebooks(version, files, run, reader);
  const corrections = await loadCorrections(work.submissionId, course.timeZone, work.own?.grade);
  return {
    ...(corrections.length > 0 && { corrections }),
    course: course.title,
    assignment: assignment.name,
    student: addressee,
    attempt: work.attempt,
    ...describeMarks(current, work),
    ...describeOwn(assignment, work),
    notice:
      unreadable ?? (run ? undefined : "This work has not been run yet, so it shows no outputs."),
    notebooks,
  };
}

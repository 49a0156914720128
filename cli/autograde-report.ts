import type { SubmissionList } from "@/lib/submissions/list-submissions";

export type AutogradeReport = ReturnType<typeof autogradeReport>;

/** What `autograde --json` prints. Scripts depend on this shape. */
export function autogradeReport({ assignment, rows }: SubmissionList) {
  const submissions = rows.flatMap(({ student, submission, grade }) => {
    if (!submission) return [];
    const { auto, total, max } = submission;
    const status = grade?.state === "excused" ? grade.state : submission.status;
    const penalty = grade?.penalty ?? 0;
    const questions = submission.questions.map(({ id, auto, max }) => ({ id, auto, max }));
    return [{ student: student.handle, status, auto, penalty, total, max, questions }];
  });
  submissions.sort((a, b) => a.student.localeCompare(b.student, "en"));
  return { assignment: assignment.name, submissions };
}

const COLUMNS = ["student", "status", "auto", "penalty", "total", "max"] as const;

/** A question called `total` must not be taken for the total. */
const headingOf = (id: string): string =>
  COLUMNS.some((column) => column === id) ? `question ${id}` : id;

/** The same as a table. The fixed columns come first, so each has one place in every course. */
export const reportRows = ({ submissions }: AutogradeReport, questionIds: string[]) => [
  [...COLUMNS, ...questionIds.map(headingOf)],
  ...submissions.map((submission) => [
    ...COLUMNS.map((column) => submission[column]),
    ...submission.questions.map(({ auto }) => auto),
  ]),
];

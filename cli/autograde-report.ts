import type { SubmissionList } from "@/lib/submissions/list-submissions";

export type AutogradeReport = ReturnType<typeof autogradeReport>;

/** What `autograde --json` prints. Scripts depend on this shape. */
export function autogradeReport({ assignment, rows }: SubmissionList) {
  const submissions = rows.flatMap(({ student, submission }) => {
    if (!submission) return [];
    const { status, auto, total, max } = submission;
    const questions = submission.questions.map(({ id, auto, max }) => ({ id, auto, max }));
    return [{ student: student.handle, status, auto, penalty: 0, total, max, questions }];
  });
  submissions.sort((a, b) => a.student.localeCompare(b.student, "en"));
  return { assignment: assignment.name, submissions };
}

export const reportRows = ({ submissions }: AutogradeReport, questionIds: string[]) => [
  ["student", "status", ...questionIds, "auto", "penalty", "total", "max"],
  ...submissions.map(({ student, status, questions, auto, penalty, total, max }) => [
    ...[student, status],
    ...questions.map((question) => question.auto),
    ...[auto, penalty, total, max],
  ]),
];

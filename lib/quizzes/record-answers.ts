import type { Transaction } from "@/db/client";
import type { Origin } from "@/db/schema/columns";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import { writeQuizText } from "@/lib/dialects/quiz/write";
import { queueRuns } from "@/lib/grading/runs";
import { PRIORITY } from "@/lib/jobs/queue";
import { storeFiles } from "@/lib/storage/files";
import { recordAttempts, type Work } from "@/lib/submissions/record-attempts";
import { answered } from "./drafts";
import type { StoredQuestion, StoredQuiz } from "./load-quiz";

/** `given` may be in other versions' words, and may answer questions that `quiz` has lost. */
export type Answers = Pick<Work, "submittedAt" | "draft"> & {
  enrolmentId: string;
  quiz: StoredQuiz;
  given: StoredQuestion[];
};

/** More would keep the instructor waiting, and the quiz locked, for over a second. */
export const MOST_AT_ONCE = 30;

function fileOf({ quiz, given }: Answers) {
  const byId = new Map(
    [...quiz.questions.map((question) => answered(question)), ...given].map((each) => [
      each.id,
      each,
    ]),
  );
  const text = writeQuizText({ ...quiz, questions: [...byId.values()] });
  return { path: quiz.path, bytes: new TextEncoder().encode(text) };
}

/** Makes each student's answers their next attempt, and marks the choices. */
export async function recordAnswers(
  tx: Transaction,
  assignment: Assignment,
  all: Answers[],
  origin: Origin,
) {
  const files = await storeFiles(all.map(fileOf));
  const work = all.map(({ enrolmentId, submittedAt, draft }, at) => ({
    ...{ enrolmentIds: [enrolmentId], submittedAt, draft },
    files: files.slice(at, at + 1),
  }));
  const recorded = await recordAttempts(tx, assignment.id, work, origin);
  const ids = recorded.flatMap(({ submissionId }) => submissionId ?? []);
  const queuing = { priority: PRIORITY.single, inBackground: true };
  const current = await withCurrentVersion(tx, assignment);
  await queueRuns(tx, current, ids, ids.length > MOST_AT_ONCE ? queuing : {});
  return recorded;
}

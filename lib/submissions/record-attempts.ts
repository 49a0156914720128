import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { attempts, submissions } from "@/db/schema";
import type { Origin } from "@/db/schema/columns";
import { digestOf, type StoredFile } from "@/lib/storage/files";

export type Work = {
  /** More than one for a team. */
  enrolmentIds: string[];
  files: StoredFile[];
  submittedAt?: Date;
  draft?: boolean;
  team?: string | null;
  moodleGroupId?: number | null;
};

export type Recorded = {
  outcome: "new" | "new_attempt" | "unchanged" | "older";
  /** Set when it became somebody's attempt. */
  submissionId?: string;
};

type Earlier = typeof attempts.$inferSelect & { digest: string };

async function loadHistories(tx: Transaction, assignmentId: string) {
  const rows = await tx
    .select({ attempt: attempts, digest: submissions.digest })
    .from(attempts)
    .innerJoin(submissions, eq(submissions.id, attempts.submissionId))
    .where(eq(attempts.assignmentId, assignmentId))
    .orderBy(attempts.number);
  const all = rows.map(({ attempt, digest }): Earlier => ({ ...attempt, digest }));
  return Map.groupBy(all, (attempt) => attempt.enrolmentId);
}

const countedIn = (history: Earlier[]) => history.findLast(({ withdrawnAt }) => !withdrawnAt);

function judge(
  history: Earlier[],
  work: Work,
  digest: string,
  origin: Origin,
): Recorded["outcome"] {
  const counted = countedIn(history);
  // A folder that has not changed since it was last read does not undo what was done meanwhile.
  const lastRead = history.findLast((attempt) => origin === "folder" && attempt.origin === origin);
  if (counted?.digest === digest || lastRead?.digest === digest) return "unchanged";
  if (!counted) return "new";
  // Only Moodle's clock is trusted to say that a download is out of date.
  const comparable = origin === "moodle" && counted.origin === origin;
  const { submittedAt } = work;
  const older =
    comparable && submittedAt && counted.submittedAt && submittedAt < counted.submittedAt;
  return older ? "older" : "new_attempt";
}

/** The same files may come with news: a draft has been submitted since. */
async function refresh(tx: Transaction, attempt: Earlier, { draft, submittedAt }: Work) {
  if (!attempt.draft || draft !== false) return;
  const { assignmentId, enrolmentId, number } = attempt;
  await tx
    .update(attempts)
    .set({ draft, submittedAt })
    .where(attemptKey({ assignmentId, enrolmentId, number }));
}

export const attemptKey = (key: Pick<Earlier, "assignmentId" | "enrolmentId" | "number">) =>
  and(
    eq(attempts.assignmentId, key.assignmentId),
    eq(attempts.enrolmentId, key.enrolmentId),
    eq(attempts.number, key.number),
  );

/** Gives each piece of work to its students as their next attempt, unless they have it already. */
export async function recordAttempts(
  tx: Transaction,
  assignmentId: string,
  batch: Work[],
  origin: Origin,
): Promise<Recorded[]> {
  const histories = await loadHistories(tx, assignmentId);

  async function store(work: Work, digest: string): Promise<string> {
    // Going back to earlier files brings back the marks that they had.
    const earlier = work.enrolmentIds.flatMap((id) => histories.get(id) ?? []);
    const known = earlier.find((attempt) => attempt.digest === digest);
    if (known) return known.submissionId;
    const { files, team, moodleGroupId } = work;
    const values = { assignmentId, digest, files, team, moodleGroupId };
    return only(await tx.insert(submissions).values(values).returning({ id: submissions.id })).id;
  }

  async function record(work: Work): Promise<Recorded> {
    const digest = digestOf(work.files);
    const recorded: Recorded = { outcome: "unchanged" };
    for (const enrolmentId of work.enrolmentIds) {
      const history = histories.get(enrolmentId) ?? [];
      const outcome = judge(history, work, digest, origin);
      const counted = countedIn(history);
      if (counted?.digest === digest) await refresh(tx, counted, work);
      if (outcome === "older" && !recorded.submissionId) recorded.outcome = outcome;
      if (outcome === "unchanged" || outcome === "older") continue;
      const submissionId = recorded.submissionId ?? (await store(work, digest));
      const number = (history.at(-1)?.number ?? 0) + 1;
      const { submittedAt, draft } = work;
      const values = {
        assignmentId,
        enrolmentId,
        number,
        submissionId,
        origin,
        submittedAt,
        draft,
      };
      const attempt = only(await tx.insert(attempts).values(values).returning());
      histories.set(enrolmentId, [...history, { ...attempt, digest }]);
      Object.assign(recorded, { outcome, submissionId });
    }
    return recorded;
  }

  const outcomes: Recorded[] = [];
  for (const work of batch) outcomes.push(await record(work));
  return outcomes;
}

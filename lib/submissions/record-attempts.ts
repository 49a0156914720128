import { randomUUID } from "node:crypto";
import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { isAmong, slices } from "@/db/rows";
import { attempts, submissions } from "@/db/schema";
import type { Origin } from "@/db/schema/columns";
import { carryOver } from "@/lib/carry-over/carry-over";
import type { CarriedCounts } from "@/lib/carry-over/describe";
import type { Move } from "@/lib/carry-over/find-handovers";
import { clearChoices } from "@/lib/deadlines/clear-choices";
import { MARKBOOK } from "@/lib/deadlines/write";
import { digestOf, type StoredFile } from "@/lib/storage/files";
import { lockClassAttempts, lockOwnAttempts } from "./lock-attempts";

export type Work = {
  /** More than one for a team. */
  enrolmentIds: string[];
  files: StoredFile[];
  submittedAt?: Date;
  draft?: boolean;
  team?: string | null;
  moodleGroupId?: number | null;
  /** Straight from an LMS, so it is the latest there and its time is exact. A zip's may be neither. */
  fetched?: boolean;
};

export type Recorded = {
  outcome: "new" | "new_attempt" | "unchanged" | "older";
  /** Set when it became somebody's attempt. */
  submissionId?: string;
  /** Why it is `unchanged` although it is not the attempt that counts. */
  reason?: string;
  /** What became of the marks of the attempt before, if it had any. */
  marks?: CarriedCounts;
};

type Earlier = Omit<typeof attempts.$inferSelect, "createdAt"> & { createdAt?: Date } & Pick<
    typeof submissions.$inferSelect,
    "digest" | "team" | "moodleGroupId"
  >;

async function loadHistories(tx: Transaction, assignmentId: string, enrolmentIds: string[]) {
  const { digest, team, moodleGroupId } = submissions;
  const rows = await tx
    .select({ attempt: attempts, digest, team, moodleGroupId })
    .from(attempts)
    .innerJoin(submissions, eq(submissions.id, attempts.submissionId))
    .where(
      and(eq(attempts.assignmentId, assignmentId), isAmong(attempts.enrolmentId, enrolmentIds)),
    )
    .orderBy(attempts.number);
  const all = rows.map(({ attempt, ...submission }): Earlier => ({ ...attempt, ...submission }));
  return Map.groupBy(all, (attempt) => attempt.enrolmentId);
}

const countedIn = (history: Earlier[]) => history.findLast(({ withdrawnAt }) => !withdrawnAt);

const isLms = (origin: Origin): boolean => origin === "moodle" || origin === "canvas";

/** Work from an LMS does not replace what was handed in here later, nor does a draft. */
function yieldsTo(counted: Earlier, { submittedAt, draft, fetched }: Work): boolean {
  if (counted.origin !== "student" && (!fetched || isLms(counted.origin))) return false;
  const handedIn = counted.origin === "staff" ? counted.createdAt : counted.submittedAt;
  return Boolean(handedIn && submittedAt && (draft || submittedAt < handedIn));
}

/** Only an LMS's clock is trusted to say that a download is out of date. */
function isOlder(history: Earlier[], { submittedAt, fetched }: Work, digest: string): boolean {
  if (fetched) return false;
  const downloads = history.filter(({ origin }) => isLms(origin));
  const newest = countedIn(downloads)?.submittedAt;
  if (!submittedAt || !newest) return false;
  // An old zip that comes without its worksheet has the times of the stored one.
  const seenBefore = downloads.some((attempt) => attempt.digest === digest);
  return seenBefore ? submittedAt <= newest : submittedAt < newest;
}

/** The same files, handed in anew. A worksheet's times have no seconds. */
const isAgain = ({ submittedAt: before }: Earlier, { fetched, submittedAt }: Work): boolean =>
  Boolean(fetched && before && submittedAt && submittedAt.getTime() - before.getTime() >= 60_000);

function judge(history: Earlier[], work: Work, digest: string, origin: Origin): Recorded {
  const counted = countedIn(history);
  if (counted?.digest === digest) return { outcome: "unchanged" };
  // Importing a class again does not undo what was done for one student meanwhile.
  const isImport = !["staff", "student", "quiz"].includes(origin);
  // A fetch may have found these files here already, and so made no attempt of its own.
  const lastRead = history.findLast(
    (each) => isImport && (each.origin === origin || (work.fetched && each.digest === digest)),
  );
  if (lastRead?.digest === digest && !isAgain(lastRead, work)) {
    const reason = "This was imported before, and has since been replaced or set aside.";
    return { outcome: "unchanged", reason };
  }
  if (!counted) return { outcome: "new" };
  const isStale = isLms(origin) && (yieldsTo(counted, work) || isOlder(history, work, digest));
  return { outcome: isStale ? "older" : "new_attempt" };
}

/** Two groups that hand in the same files are still marked, and addressed, apart. */
const fitsTeam = (earlier: Earlier, { team, moodleGroupId }: Work): boolean =>
  !team ||
  !earlier.team ||
  (earlier.moodleGroupId ? earlier.moodleGroupId === moodleGroupId : earlier.team === team);

/** New rows wait here, so that a class goes in as a few inserts. */
type Unsaved = {
  submissions: (typeof submissions.$inferInsert)[];
  attempts: (typeof attempts.$inferInsert)[];
};

async function save(tx: Transaction, unsaved: Unsaved): Promise<void> {
  for (const slice of slices(unsaved.submissions.splice(0))) {
    await tx.insert(submissions).values(slice);
  }
  for (const slice of slices(unsaved.attempts.splice(0))) await tx.insert(attempts).values(slice);
}

/** The same files may come with news: a draft has been submitted since, or its group is named. */
async function refresh(tx: Transaction, unsaved: Unsaved, attempt: Earlier, work: Work) {
  const { draft, submittedAt, team, moodleGroupId } = work;
  const isLater = submittedAt && submittedAt > (attempt.submittedAt ?? new Date(0));
  const isNews = work.fetched
    ? submittedAt?.getTime() !== attempt.submittedAt?.getTime() || draft !== attempt.draft
    : isLater || (attempt.draft && draft === false);
  const isUntimed = work.fetched && attempt.origin === "upload" && !attempt.submittedAt;
  if ((isLms(attempt.origin) || isUntimed) && isNews) {
    await save(tx, unsaved);
    await tx.update(attempts).set({ draft, submittedAt }).where(attemptKey(attempt));
  }
  // A course folder may come with its times only later, and they decide its penalties.
  if (attempt.origin === "folder" && submittedAt && !attempt.submittedAt) {
    await save(tx, unsaved);
    await tx.update(attempts).set({ submittedAt }).where(attemptKey(attempt));
  }
  const isRenamed = team !== attempt.team || moodleGroupId !== attempt.moodleGroupId;
  if (team && isRenamed && fitsTeam(attempt, work)) {
    await save(tx, unsaved);
    const submission = eq(submissions.id, attempt.submissionId);
    await tx.update(submissions).set({ team, moodleGroupId }).where(submission);
  }
}

export const attemptKey = (key: Pick<Earlier, "assignmentId" | "enrolmentId" | "number">) =>
  and(
    eq(attempts.assignmentId, key.assignmentId),
    eq(attempts.enrolmentId, key.enrolmentId),
    eq(attempts.number, key.number),
  );

/**
 * Gives each piece of work to its students as their next attempt, unless they have it already, and
 * carries over their marks.
 */
export async function recordAttempts(
  tx: Transaction,
  assignmentId: string,
  batch: Work[],
  origin: Origin,
  by = MARKBOOK,
): Promise<Recorded[]> {
  const whose = batch.flatMap(({ enrolmentIds }) => enrolmentIds);
  // A quiz holds its students' rows itself.
  if (origin === "student") await lockOwnAttempts(tx, assignmentId, whose);
  else await lockClassAttempts(tx, assignmentId, { shared: origin === "quiz" });
  const histories = await loadHistories(tx, assignmentId, whose);
  const unsaved: Unsaved = { submissions: [], attempts: [] };
  const moves: Move[] = [];

  function store(work: Work, digest: string): string {
    // Going back to earlier files brings back the marks that they had.
    const earlier = work.enrolmentIds.flatMap((id) => histories.get(id) ?? []);
    const known = earlier.find((attempt) => attempt.digest === digest && fitsTeam(attempt, work));
    if (known) return known.submissionId;
    const { files, team, moodleGroupId } = work;
    const id = randomUUID();
    unsaved.submissions.push({ id, assignmentId, digest, files, team, moodleGroupId });
    return id;
  }

  async function record(work: Work): Promise<Recorded> {
    const digest = digestOf(work.files);
    const recorded: Recorded = { outcome: "unchanged" };
    const from = work.enrolmentIds.map(
      (id) => countedIn(histories.get(id) ?? [])?.submissionId ?? null,
    );
    for (const enrolmentId of work.enrolmentIds) {
      const history = histories.get(enrolmentId) ?? [];
      const { outcome, reason } = judge(history, work, digest, origin);
      const counted = countedIn(history);
      if (counted?.digest === digest) await refresh(tx, unsaved, counted, work);
      if (reason) recorded.reason = reason;
      if (outcome === "older" && !recorded.submissionId) recorded.outcome = outcome;
      if (outcome === "unchanged" || outcome === "older") continue;
      const submissionId = recorded.submissionId ?? store(work, digest);
      const number = (history.at(-1)?.number ?? 0) + 1;
      const { submittedAt = null, draft = false, team = null, moodleGroupId = null } = work;
      const attempt = {
        assignmentId,
        enrolmentId,
        number,
        submissionId,
        origin,
        submittedAt,
        draft,
        withdrawnAt: null,
      };
      unsaved.attempts.push(attempt);
      histories.set(enrolmentId, [...history, { ...attempt, digest, team, moodleGroupId }]);
      Object.assign(recorded, { outcome, submissionId });
    }
    if (recorded.submissionId) moves.push({ from, to: recorded.submissionId });
    return recorded;
  }

  const outcomes: Recorded[] = [];
  for (const work of batch) outcomes.push(await record(work));
  await save(tx, unsaved);
  const arrived = batch.filter((_, at) => outcomes[at]?.submissionId);
  await clearChoices(tx, by, assignmentId, arrived);
  const counts = await carryOver(tx, assignmentId, moves);
  return outcomes.map((recorded) => {
    const marks = counts.get(recorded.submissionId ?? "");
    return marks ? { ...recorded, marks } : recorded;
  });
}

import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments } from "@/db/schema";
import { type Compared, carry } from "@/lib/answers/carrying";
import { saysAnything } from "@/lib/answers/giving";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { lockSubmissions } from "@/lib/grading/mark-rows";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { readForComparing } from "./compare";
import type { CarriedCounts } from "./describe";
import { findHandovers, type Handover, type Move, submissionsIn } from "./find-handovers";
import { storeVerdicts } from "./store";

const toCompare = (handovers: Handover[]): string[] =>
  handovers.flatMap(({ mark, to, doubt }) => (doubt ? [] : [mark.submissionId, to]));

/**
 * Copies marks to newer attempts where they still hold, and flags the answers where they may not.
 * It reads no file unless an earlier attempt has marks. Gives the counts by newer submission.
 */
export async function carryOver(
  tx: Transaction,
  assignmentId: string,
  all: Move[],
): Promise<Map<string, CarriedCounts>> {
  const moves = all.filter(({ from, to }) => from.some((id) => id !== null && id !== to));
  if (moves.length === 0) return new Map();
  const assignment = only(
    await tx.select().from(assignments).where(eq(assignments.id, assignmentId)),
  );
  const current = await withCurrentVersion(tx, assignment);
  const asked = new Set([WHOLE_SUBMISSION, ...current.version.questions.map(({ id }) => id)]);
  const read = new Map<string, Compared>();
  async function prepare(): Promise<Handover[]> {
    const found = (await findHandovers(tx, moves)).filter(({ mark }) => asked.has(mark.questionId));
    await readForComparing(tx, current.version, toCompare(found), read);
    return found;
  }

  // The slow reading is done before the lock is taken, so that markers can go on saving.
  await prepare();
  await lockSubmissions(tx, submissionsIn(moves));
  const verdicts = (await prepare()).map((handover) => {
    const { mark, to, doubt } = handover;
    const [before, after] = [read.get(mark.submissionId), read.get(to)];
    const verdict = before && after ? carry(mark, mark.questionId, before, after) : "unreadable";
    return { ...handover, verdict: doubt ?? verdict };
  });
  const stored = await storeVerdicts(tx, current, verdicts);
  return new Map(
    [...Map.groupBy(stored, ({ submissionId }) => submissionId)].map(([id, marks]) => {
      const carried = marks.filter(saysAnything).length;
      return [id, { carried, flagged: marks.filter(({ flag }) => flag === "changed").length }];
    }),
  );
}

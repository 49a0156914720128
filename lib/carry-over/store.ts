import type { Transaction } from "@/db/client";
import { slices } from "@/db/rows";
import { carriedMarks, markChanges, marks } from "@/db/schema";
import { DOUBTS, type Doubt } from "@/lib/answers/carrying";
import { saysAnything } from "@/lib/answers/giving";
import type { Current } from "@/lib/assignments/versions";
import { changeOf, replacing } from "@/lib/grading/mark-rows";
import { savedMarkOf, scoringOf } from "@/lib/grading/saved-mark";
import { isSameJudgement, type Judgement, NO_JUDGEMENT } from "@/lib/marks/judgement";
import { ifStill, labelled } from "@/lib/suggestions/label";
import type { Handover } from "./find-handovers";

export type Verdict = Handover & { verdict: Judgement | Doubt };

function rowsFor(current: Current, { mark, to, replaces, verdict }: Verdict) {
  const { questionId } = mark;
  const doubt = typeof verdict === "string" ? verdict : null;
  const flag = saysAnything(mark) || (replaces && saysAnything(replaces)) ? "changed" : mark.flag;
  const judgement: Judgement = typeof verdict === "string" ? { ...NO_JUDGEMENT, flag } : verdict;
  if (replaces && isSameJudgement(replaces, judgement)) return [];
  const key = { submissionId: to, questionId };
  const revision = (replaces?.revision ?? 0) + 1;
  const { markerName, markerId } = doubt ? { markerName: "Markbook", markerId: null } : mark;
  const accepted = ifStill(judgement, mark.accepted);
  const scoring = scoringOf(current, questionId);
  const [before, after] = [savedMarkOf(replaces, scoring), savedMarkOf(judgement, scoring)];
  return {
    mark: {
      ...key,
      ...judgement,
      revision,
      markerName,
      markerId,
      accepted: accepted ?? null,
      updatedAt: new Date(),
    },
    link: { ...key, fromSubmissionId: mark.submissionId, revision, doubt },
    change: {
      ...{ ...key, userId: markerId, ...changeOf(before, after) },
      event: doubt
        ? `Not carried over. ${DOUBTS[doubt]}`
        : labelled("Carried over from an earlier attempt", accepted),
    },
  };
}

/**
 * Writes and logs the verdicts, and gives those that changed anything. Unlike `writeMarks`, it
 * keeps the name of whoever gave the mark. The submissions must be locked.
 */
export async function storeVerdicts(tx: Transaction, current: Current, verdicts: Verdict[]) {
  const rows = verdicts.flatMap((verdict) => rowsFor(current, verdict));
  for (const slice of slices(rows)) {
    await tx
      .insert(marks)
      .values(slice.map(({ mark }) => mark))
      .onConflictDoUpdate(replacing(marks));
    await tx
      .insert(carriedMarks)
      .values(slice.map(({ link }) => link))
      .onConflictDoUpdate(replacing(carriedMarks));
    await tx.insert(markChanges).values(slice.map(({ change }) => change));
  }
  return rows.map(({ mark }) => mark);
}

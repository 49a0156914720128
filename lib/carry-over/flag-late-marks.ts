import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { isAmong } from "@/db/rows";
import { saysAnything } from "@/lib/answers/giving";
import type { Current } from "@/lib/assignments/versions";
import { lockSubmissions } from "@/lib/grading/mark-rows";
import { isSameMark, type Judgement } from "@/lib/marks/judgement";
import { findHandovers } from "./find-handovers";
import { storeVerdicts } from "./store";

const wordsOf = ({ comment, notes }: Judgement) =>
  JSON.stringify([comment, notes.map(({ text }) => text)]);

/**
 * A marker who still has an attempt open when a newer one arrives saves to the old one. The newer
 * one's answer is then flagged, and loses a carried mark that is out of date, unless somebody has
 * marked it since.
 */
export async function flagLateMarks(
  tx: Transaction,
  current: Current,
  questionId: string,
  submissionIds: string[],
): Promise<void> {
  const replaced = await tx.execute<{ earlier: string; newer: string }>(sql`
    select distinct old.submission_id as earlier, counted.submission_id as newer
    from attempts as old, lateral (
      select submission_id, number from attempts
      where assignment_id = old.assignment_id and enrolment_id = old.enrolment_id
        and withdrawn_at is null
      order by number desc limit 1) as counted
    where ${isAmong(sql`old.submission_id`, submissionIds)} and old.withdrawn_at is null
      and counted.submission_id <> old.submission_id`);
  if (replaced.length === 0) return;
  await lockSubmissions(
    tx,
    replaced.map(({ newer }) => newer),
  );
  const moves = replaced.map(({ earlier, newer }) => ({ from: [earlier], to: newer }));
  const late = (await findHandovers(tx, moves)).filter(({ mark, replaces }) => {
    if (mark.questionId !== questionId) return false;
    if (!replaces) return saysAnything(mark);
    return !isSameMark(mark, replaces) || wordsOf(mark) !== wordsOf(replaces);
  });
  await storeVerdicts(
    tx,
    current,
    late.map((handover) => ({ ...handover, verdict: "late" })),
  );
}

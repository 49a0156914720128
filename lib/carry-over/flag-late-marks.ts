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
 * A mark may be saved to an attempt that has newer ones: it counts all the same, or the marker still
 * had it open. Their answers, and that of an attempt chosen in its place, are then flagged and lose
 * a carried mark that is out of date, unless somebody has marked them since.
 */
export async function flagLateMarks(
  tx: Transaction,
  current: Current,
  questionId: string,
  submissionIds: string[],
): Promise<void> {
  const replaced = await tx.execute<{ earlier: string; newer: string }>(sql`
    select distinct old.submission_id as earlier, other.submission_id as newer
    from (
      select assignment_id, enrolment_id, submission_id, max(number) as number from attempts
      where ${isAmong(sql`submission_id`, submissionIds)} and withdrawn_at is null
      group by assignment_id, enrolment_id, submission_id) as old
    join attempts as other using (assignment_id, enrolment_id)
    left join student_terms using (assignment_id, enrolment_id)
    where other.withdrawn_at is null and other.submission_id <> old.submission_id
      and (other.number > old.number or other.submission_id = chosen_submission_id)`);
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

import { db } from "@/db/client";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import { type Course, notFound, requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { mayAlterTotals } from "@/lib/deadlines/may-alter-totals";
import { composeFeedback } from "@/lib/feedback/compose";
import { type CountedWork, loadEntries } from "@/lib/grading/entries";
import { loadPile } from "@/lib/grading/pile";
import type { Feedback } from "@/lib/render/types";
import { isBlind } from "./is-blind";
import { loadVeil } from "./load-veil";

/** A student's feedback as this member of staff may read it. */
export async function composeForStaff(
  actor: Actor,
  { course, current }: { course: Course; current: Current },
  work: CountedWork,
  addressee: string,
): Promise<Feedback> {
  const { assignment } = current;
  if (!isBlind(actor, assignment)) return composeFeedback(course, current, work, addressee);
  // Lateness, an excusal or an adjustment would tell whose it is.
  const feedback = await composeFeedback(course, current, { ...work, own: undefined }, addressee);
  const veil = await loadVeil(actor, current, work.submissionId);
  const notice = work.run
    ? veil.unreadable(work.run.unreadable)
    : "This work has not been run yet.";
  return {
    ...feedback,
    ...((await mayAlterTotals(db(), assignment)) && { isBeforeSteps: true }),
    notice: notice ?? undefined,
    notebooks: feedback.notebooks.map(veil.notebook),
  };
}

/** The preview for staff who know a submission, but not whose it is. */
export async function previewFeedback(actor: Actor, submissionId: string): Promise<Feedback> {
  const { assignment, course } = await requireSubmission(actor, submissionId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const found = (await loadPile(actor, current)).find(({ id }) => id === submissionId);
  const [entry] = found ? await loadEntries(current, found.authors[0]?.id) : [];
  if (!found || entry?.work?.submissionId !== submissionId) throw notFound("feedback");
  return composeForStaff(actor, { course, current }, entry.work, found.name);
}

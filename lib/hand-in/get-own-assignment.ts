import { db } from "@/db/client";
import { loadNews } from "@/lib/activity/load-news";
import { loadOwnActivity } from "@/lib/activity/own-activity";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { latenessOf } from "@/lib/marks/penalty";
import { requireUnveiled, type Whose } from "./access";
import { isStanding, receiptOf, refuseUnoffered } from "./own-attempts";
import { loadOwnStanding } from "./own-standing";
import { findRelease } from "./releases";
import { whyNoChoice, whyNotOpen } from "./rules";

/** An assignment's page for one student. It names each field, so that nothing of staff's gets in. */
export async function getOwnAssignment(actor: Actor, whose: Whose) {
  const { assignment, course, isOwn } = await requireUnveiled(actor, whose);
  const current = await withCurrentVersion(db(), assignment);
  const standing = await loadOwnStanding(current, whose.enrolmentId, course.timeZone);
  const { now, situation, summary, attempts, counted } = standing;
  refuseUnoffered(assignment, attempts);
  const { terms, student, memberNames } = situation;
  const { counting, penalty } = assignment;
  const [release, newsOf, activity] = await Promise.all([
    whyNotOpen(assignment, terms, now) ? undefined : findRelease(assignment.id),
    loadNews(student.id, [summary], isOwn),
    loadOwnActivity(assignment, standing),
  ]);
  return {
    ...summary,
    courseId: course.id,
    /** Our clock, which a student's own may be far from. */
    now: now.toISOString(),
    /** Set where staff are looking at it. */
    previewOf: isOwn ? null : student.name,
    news: newsOf(summary),
    counting,
    penalty,
    waived: terms.waived,
    team: terms.team === null ? null : { name: terms.team, members: memberNames },
    /** Null until it opens for them. */
    release: release ? release.files.map(({ path }) => path) : null,
    /** Why nothing can be handed in now. */
    refusal: standing.refusal,
    canChoose: isOwn && whyNoChoice(assignment, situation, now) === null,
    attempts: attempts.toReversed().map((attempt) => ({
      ...receiptOf(attempt),
      late: latenessOf(attempt.submittedAt?.toISOString(), terms, penalty),
      setAside: !isStanding(attempt),
      counts: attempt.number === counted,
    })),
    activity,
  };
}

export type OwnAssignment = Awaited<ReturnType<typeof getOwnAssignment>>;

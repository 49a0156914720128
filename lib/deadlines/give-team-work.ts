import { and, eq, max } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { attempts, markChanges } from "@/db/schema";
import { recordActivity } from "@/lib/activity/record";
import { isBlind } from "@/lib/anonymity/is-blind";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { lockClassAttempts } from "@/lib/submissions/lock-attempts";
import { holdTerms, whileAnonymous } from "./editing";
import { type Class, loadClass } from "./load-class";
import { loadOwnTerms } from "./load-terms";
import { selectedAmong } from "./selection";
import { writeTerms } from "./write";

export const giveTeamWorkInput = z.object({
  assignmentId: z.uuid(),
  /** One member, and the work that was shown. Left out, it is every member who has no work at all. */
  to: z.object({ enrolmentId: z.uuid(), submissionId: z.uuid() }).optional(),
});

type Input = z.output<typeof giveTeamWorkInput>;

function recipients({ members, teamWork, flags }: Class, to: Input["to"]) {
  const asked = to
    ? selectedAmong(members, [to.enrolmentId])
    : members.filter(({ counted }) => !counted);
  const found = asked.flatMap(({ id, team }) => {
    const work = teamWork.get(team);
    return team && work && flags.get(id) === "lacks" ? [{ enrolmentId: id, team, work }] : [];
  });
  if (to && found[0]?.work.submissionId !== to.submissionId) {
    throw new UserError(
      "The team or its work has changed since you looked. Look again.",
      "conflict",
    );
  }
  return found;
}

/**
 * Makes a team's work the next attempt of members who lack it, with its time and its marks. Their
 * own attempts are kept, and the marks on those are not carried to the team's.
 */
export async function giveTeamWork(actor: Actor, { assignmentId, to }: Input) {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  if (to && isBlind(actor, assignment)) {
    throw whileAnonymous();
  }
  return db().transaction(async (tx) => {
    // Imports, hand-ins and changes of team wait, so what is read next stays true.
    const held = await holdTerms(tx, assignmentId);
    await lockClassAttempts(tx, assignmentId);
    const found = recipients(await loadClass(held), to);
    for (const { enrolmentId, team, work } of found) {
      const whose = { assignmentId, enrolmentId };
      const theirs = and(
        eq(attempts.assignmentId, assignmentId),
        eq(attempts.enrolmentId, enrolmentId),
      );
      const { last } = only(
        await tx
          .select({ last: max(attempts.number) })
          .from(attempts)
          .where(theirs),
      );
      const { submissionId, draft } = work;
      const number = (last ?? 0) + 1;
      const submittedAt = work.submittedAt ? new Date(work.submittedAt) : null;
      await tx
        .insert(attempts)
        .values({ ...whose, number, submissionId, origin: "staff", submittedAt, draft });
      const event = "Given to another member of the team";
      await tx
        .insert(markChanges)
        .values({ submissionId, questionId: WHOLE_SUBMISSION, userId: actor.userId, event });
      await recordActivity(tx, actor, whose, { kind: "team_work", team, attempt: number });
      // An earlier choice of their own would go on counting.
      if (held.counting === "chosen") {
        const chosenSubmissionId = (await loadOwnTerms(tx, held, work.enrolmentId))
          .chosenSubmissionId;
        await writeTerms(tx, actor, whose, { chosenSubmissionId });
      }
    }
    return { given: found.length };
  });
}

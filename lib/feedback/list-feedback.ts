import { isBlind } from "@/lib/anonymity/is-blind";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import { requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadOwnStanding } from "@/lib/hand-in/own-standing";

/** A student's assignments, each with their own dates. Until they see feedback it holds no mark. */
export async function listFeedback(actor: Actor, enrolmentId: string) {
  const { course, role } = await requireEnrolment(actor, enrolmentId, "student");
  const currents = (await currentAssignments(course.id)).filter(
    ({ assignment }) => role === "student" || !isBlind(actor, assignment),
  );
  const lines = currents.map(async (current) => {
    const { summary } = await loadOwnStanding(current, enrolmentId, course.timeZone);
    const { handedIn, quiz, hasPage } = summary;
    const isKnown = current.assignment.feedbackReleasedAt || current.version.releaseFiles;
    return { ...summary, announced: Boolean(handedIn || quiz || hasPage || isKnown) };
  });
  return (await Promise.all(lines)).filter(({ announced }) => announced);
}

import { db } from "@/db/client";
import { isBlind } from "@/lib/anonymity/is-blind";
import { veilOf } from "@/lib/anonymity/veil";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { type Assignment, requireAssignment, requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadPile } from "@/lib/grading/pile";
import { loadPeople } from "@/lib/grading/standings";
import { homeFinder, selectRequests } from "./requests";
import { windowOf } from "./rules";

export type Regrade = Awaited<ReturnType<typeof loadRegrades>>[number];
export type RegradeList = Awaited<ReturnType<typeof listRegrades>>;

async function loadRegrades(actor: Actor, assignment: Assignment, homeId?: string) {
  const requests = await selectRequests(assignment.id);
  if (requests.length === 0) return [];
  const homeOf = homeFinder(await loadPile(actor, await withCurrentVersion(db(), assignment)));
  const people = new Map((await loadPeople(assignment.courseId)).map((one) => [one.id, one]));
  const blind = isBlind(actor, assignment);
  const wanted = requests.filter((request) => !homeId || homeOf(request)?.id === homeId);
  return wanted.map((request) => {
    const { id, assignmentId, questionId, reason, points, replies } = request;
    const home = homeOf(request);
    const question = home?.summary.questions.find((each) => each.id === questionId);
    const asker = people.get(request.enrolmentId ?? "");
    const writers = [...new Set([asker ?? [], home?.authors ?? []].flat())];
    return {
      ...{ id, assignmentId, questionId, points, replies },
      // Students sign what they write.
      reason: blind ? veilOf(writers).text(reason) : reason,
      at: request.createdAt.toISOString(),
      name: home?.name ?? (asker && !blind ? asker.name : "A student"),
      /** Where it is answered. Null once the student's work is set aside or the question is gone. */
      submissionId: home && question ? home.id : null,
      onOtherAttempt: home !== undefined && home.id !== request.submissionId,
    };
  });
}

/** Every request, oldest first, for the Regrades view. */
export async function listRegrades(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  return {
    window: windowOf(assignment, new Date()),
    released: assignment.feedbackReleasedAt !== null,
    requests: await loadRegrades(actor, assignment),
  };
}

/** Those that are answered on one submission, for the desk. */
export async function getRegradesOn(actor: Actor, submissionId: string) {
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  return loadRegrades(actor, assignment, submissionId);
}

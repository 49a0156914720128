import { fileJson } from "./files";
import { ASSIGNMENT, assignmentIn, type Call, existing, includes, paged, type Route } from "./http";
import { userJson } from "./people";
import { groupOf, isAssigned, scoreOf, submissionOf } from "./rules";
import type { Comment, Site, Submission } from "./site";

export const commentJson = (site: Site, { id, authorId, text, files, attempt }: Comment) => ({
  ...{ id, author_id: authorId, comment: text, attempt },
  ...(files.length > 0 && { attachments: files.map((file) => fileJson(site, file)) }),
});

function attemptJson(site: Site, { attempts }: Submission, index: number) {
  const { at = null, files = [] } = attempts[index] ?? {};
  return {
    ...{ attempt: at ? index + 1 : null, submitted_at: at },
    ...(files.length > 0 && { attachments: files.map((file) => fileJson(site, file)) }),
  };
}

export function submissionJson(call: Call, submission: Submission) {
  const [{ site }, assignment] = [call, assignmentIn(call)];
  const { userId, attempts, excused, comments } = submission;
  const { late, missing, secondsLate, entered, deducted, score } = scoreOf(
    site,
    assignment,
    submission,
  );
  const isCurrent = submission.gradedAttempts === attempts.length;
  const ungraded = attempts.length > 0 ? "submitted" : "unsubmitted";
  const group = attempts.at(-1)?.group;
  const extras = {
    submission_comments: comments.map((comment) => commentJson(site, comment)),
    submission_history: attempts.map((_, index) => attemptJson(site, submission, index)),
    user: userJson(site, existing(site.people.get(userId))),
    group: { id: group?.id ?? null, name: group?.name ?? null },
  };
  return {
    ...{ user_id: userId, ...attemptJson(site, submission, attempts.length - 1) },
    workflow_state: (entered !== null || excused) && isCurrent ? "graded" : ungraded,
    ...{ late, missing, seconds_late: secondsLate, late_policy_status: submission.lateStatus },
    ...{ score, entered_score: entered, points_deducted: deducted, excused: excused || null },
    grade_matches_current_submission: entered === null || isCurrent,
    posted_at: submission.postedAt,
    ...Object.fromEntries(Object.entries(extras).filter(([name]) => includes(call, name))),
    ...(includes(call, "visibility") && {
      assignment_visible: isAssigned(site, assignment, userId),
    }),
  };
}

function listSubmissions(call: Call) {
  const assignment = assignmentIn(call);
  const isGrouped = call.params.get("grouped") === "true";
  const ids = [...call.site.people.keys()]
    .filter((id) => isAssigned(call.site, assignment, id))
    .filter((id) => !isGrouped || (groupOf(assignment, id)?.members[0] ?? id) === id);
  return paged(
    call,
    ids.map((id) => submissionJson(call, submissionOf(assignment, id))),
  );
}

export function submissionIn(call: Call): Submission {
  const { id, role, state } = existing(call.site.people.get(call.ids.user ?? ""));
  existing(role !== "teacher" && state !== "deleted");
  return submissionOf(assignmentIn(call), id);
}

export const SUBMISSION = `${ASSIGNMENT}/submissions/:user`;

export const submissionRoutes: Route[] = [
  ["GET", `${ASSIGNMENT}/submissions`, listSubmissions],
  ["GET", SUBMISSION, (call) => ({ body: submissionJson(call, submissionIn(call)) })],
];

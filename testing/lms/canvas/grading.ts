import { ASSIGNMENT, assignmentIn, type Call, existing, invalid, permit, type Route } from "./http";
import { grade, groupOf, isAssigned, postIfAutomatic, submissionOf } from "./rules";
import type { Assignment, Site } from "./site";
import { commentJson, SUBMISSION, submissionIn, submissionJson } from "./submissions";

function pointsOf({ points_possible, grading_type }: Assignment, posted: string): number | null {
  const max = points_possible ?? 0;
  if (posted === "") return null;
  const [, figure, percent] = /^([-+]?\d*\.?\d+)(%?)$/.exec(posted) ?? [];
  const named = { pass: max, complete: max, fail: 0, incomplete: 0 }[posted];
  const points = figure ? Number(figure) * (percent ? max / 100 : 1) : named;
  if (points === undefined || (grading_type === "pass_fail" && points !== 0 && points !== max)) {
    throw invalid("posted_grade", "is not a grade for this assignment");
  }
  return points;
}

type Said = { text: string | null; fileIds: string[]; attempt?: string | null };

/** It always appends. A file that was not uploaded for this comment is dropped without a word. */
function comment(site: Site, assignment: Assignment, userIds: string[], said: Said): void {
  const submissions = userIds.map((id) => submissionOf(assignment, id));
  const files = said.fileIds
    .flatMap((id) => site.files.get(id) ?? [])
    .filter((file) => !file.isPending && submissions.some((each) => each === file.commentOn));
  if (!said.text && said.fileIds.length === 0) return;
  for (const submission of submissions) {
    submission.comments.push({
      ...{ id: site.newId(), authorId: site.teacherId, attempt: Number(said.attempt) || null },
      text: said.text?.replaceAll("\r\n", "\n").trim() || "See attached files.",
      files: submission.drops.files ? [] : files,
    });
    postIfAutomatic(assignment, submission);
  }
}

const isGradable = (site: Site, { published, moderated_grading, grades_published }: Assignment) =>
  site.may.grade && published && (!moderated_grading || grades_published);

function update(call: Call) {
  const [{ site, params }, assignment, submission] = [call, assignmentIn(call), submissionIn(call)];
  const { userId } = submission;
  permit(isGradable(site, assignment) && isAssigned(site, assignment, userId));
  const posted = params.get("submission[posted_grade]");
  const excuse = params.get("submission[excuse]");
  const status = params.get("submission[late_policy_status]");
  if (excuse === "true" && posted) throw invalid("base", "Cannot simultaneously grade and excuse");
  let reached = submission.drops.grades ? [] : [submission];
  if (excuse === "true") grade(assignment, userId, "excused");
  else if (posted !== null) reached = grade(assignment, userId, pointsOf(assignment, posted));
  else if (excuse === "false") for (const each of reached) each.excused = false;
  for (const each of status === null ? [] : reached) {
    each.lateStatus = status || null;
    if (status) each.excused = false;
  }
  const group = params.get("comment[group_comment]") === "true" && groupOf(assignment, userId);
  comment(site, assignment, group ? group.members : [userId], {
    text: params.get("comment[text_comment]"),
    fileIds: params.getAll("comment[file_ids][]"),
    attempt: params.get("comment[attempt]"),
  });
  params.append("include[]", "submission_comments");
  return { body: submissionJson(call, submission) };
}

const commentIn = (call: Call) =>
  existing(submissionIn(call).comments.find(({ id }) => id === call.ids.comment));

function editComment(call: Call) {
  const edited = commentIn(call);
  permit(edited.authorId === call.site.teacherId);
  edited.text = call.params.get("comment") ?? edited.text;
  return { body: commentJson(call.site, edited) };
}

function deleteComment(call: Call) {
  const [submission, deleted] = [submissionIn(call), commentIn(call)];
  permit(call.site.may.grade);
  submission.comments = submission.comments.filter((each) => each !== deleted);
  return { body: commentJson(call.site, deleted) };
}

function queue(site: Site, run: () => string | null): string {
  const id = site.newId();
  site.progress.set(id, { state: "queued", run });
  return id;
}

function progressJson(site: Site, id: string) {
  const { state, message = null } = existing(site.progress.get(id));
  const completion = state === "completed" ? 100 : 0;
  return {
    id,
    url: `${site.url}/api/v1/progress/${id}`,
    workflow_state: state,
    completion,
    message,
  };
}

function poll({ site, ids: { progress: id = "" } }: Call) {
  const job = existing(site.progress.get(id));
  if (job.state === "running") {
    job.message = job.run() ?? undefined;
    job.state = job.message ? "failed" : "completed";
  } else if (job.state === "queued") job.state = "running";
  return { body: progressJson(site, id) };
}

/** It fails for an unknown user while it saves the others, and ignores a late status. */
function updateMany(call: Call) {
  const [{ site, params }, assignment] = [call, assignmentIn(call)];
  permit(isGradable(site, assignment));
  const named = [...params.keys()].flatMap((key) => /^grade_data\[(\w+)]/.exec(key)?.[1] ?? []);
  const id = queue(site, () => {
    const unknown = named.filter((userId) => !isAssigned(site, assignment, userId));
    for (const userId of new Set(named.filter((each) => !unknown.includes(each)))) {
      const field = (name: string) => params.get(`grade_data[${userId}][${name}]`);
      const posted = field("posted_grade");
      if (field("excuse") === "true") grade(assignment, userId, "excused");
      else if (posted !== null) grade(assignment, userId, pointsOf(assignment, posted));
      const fileIds = params.getAll(`grade_data[${userId}][file_ids][]`);
      comment(site, assignment, [userId], { text: field("text_comment"), fileIds });
    }
    return unknown.length > 0 ? `Couldn't find User(s) with API ids ${unknown.join(", ")}` : null;
  });
  return { body: progressJson(site, id) };
}

/** Only `postAssignmentGrades`. As GraphQL does, it refuses with 200. */
function graphql({ site, body }: Call) {
  const refuse = (message: string) => ({
    body: { data: { postAssignmentGrades: null }, errors: [{ message }] },
  });
  const { query, variables } = JSON.parse(String(body));
  const variable = /postAssignmentGrades\(input: \$(\w+)\)/.exec(query)?.[1];
  if (!variable)
    return { body: { errors: [{ message: "Field doesn't exist on type 'Mutation'" }] } };
  const { assignmentId, gradedOnly, onlyStudentIds } = variables[variable];
  const assignment = site.assignments.get(assignmentId);
  if (!assignment || !site.may.grade) return refuse("not found");
  if (!isGradable(site, assignment)) return refuse("Grades are not published");
  if (gradedOnly && assignment.anonymous_grading) {
    return refuse("Anonymous assignments cannot be posted by graded only");
  }
  const _id = queue(site, () => {
    for (const userId of onlyStudentIds ?? site.people.keys()) {
      const each = submissionOf(assignment, userId);
      const isPostable = each.entered !== null || each.excused || each.comments.length > 0;
      if (isPostable || !gradedOnly) each.postedAt ??= new Date();
    }
    return null;
  });
  return { body: { data: { postAssignmentGrades: { progress: { _id }, errors: null } } } };
}

export const gradingRoutes: Route[] = [
  ["PUT", SUBMISSION, update],
  ["PUT", `${SUBMISSION}/comments/:comment`, editComment],
  ["DELETE", `${SUBMISSION}/comments/:comment`, deleteComment],
  ["POST", `${ASSIGNMENT}/submissions/update_grades`, updateMany],
  ["GET", "/api/v1/progress/:progress", poll],
  ["POST", "/api/graphql", graphql],
];

import { randomUUID } from "node:crypto";
import {
  type Assignment,
  type CanvasTimes,
  DEFAULTS,
  type Site,
  type StoredFile,
  type Submission,
  type When,
} from "./site";

export const groupOf = ({ groupSet }: Assignment, userId: string) =>
  groupSet?.groups.find(({ members }) => members.includes(userId));

function overridesFor(site: Site, assignment: Assignment, userId: string) {
  const sections = site.people.get(userId)?.enrolments.map(({ sectionId }) => sectionId) ?? [];
  return assignment.overrides.filter(({ student_ids, group_id, course_section_id }) => {
    if (student_ids) return student_ids.includes(userId);
    if (group_id) return group_id === groupOf(assignment, userId)?.id;
    return sections.includes(course_section_id ?? "");
  });
}

export function isAssigned(site: Site, assignment: Assignment, userId: string): boolean {
  const person = site.people.get(userId);
  if (!person || person.role === "teacher" || person.state === "deleted") return false;
  return !assignment.only_visible_to_overrides || overridesFor(site, assignment, userId).length > 0;
}

/** A student's own override wins. Among the others, the kindest does. */
export function timeFor(site: Site, of: Assignment, userId: string, key: keyof CanvasTimes): When {
  const setting = overridesFor(site, of, userId).filter((override) => key in override);
  if (setting.length === 0) return of[key];
  const own = setting.find(({ student_ids }) => student_ids);
  if (own) return own[key] ?? null;
  if (setting.some((override) => override[key] === null)) return null;
  const times = setting.map((override) => Number(override[key]));
  return new Date(key === "unlock_at" ? Math.min(...times) : Math.max(...times));
}

export function submissionOf({ submissions }: Assignment, userId: string): Submission {
  const submission = submissions.get(userId) ?? {
    ...{ userId, attempts: [], entered: null, gradedAttempts: 0, excused: false },
    ...{ lateStatus: null, postedAt: null, comments: [], drops: {} },
  };
  submissions.set(userId, submission);
  return submission;
}

/** What the course's late and missing policies make of a submission. */
export function scoreOf(site: Site, assignment: Assignment, submission: Submission) {
  const { late: policy, missingPercent } = site.policies;
  const due = timeFor(site, assignment, submission.userId, "due_at");
  const at = submission.attempts.at(-1)?.at;
  const max = assignment.points_possible ?? 0;
  const over = due ? Math.max(0, Math.floor((Number(at ?? Date.now()) - Number(due)) / 1000)) : 0;
  const isJudged = !submission.excused && submission.lateStatus === null && over > 0;
  const late = isJudged && at !== undefined;
  const missing = isJudged && !at && assignment.submission_types.includes("online_upload");
  const given = missing && missingPercent !== undefined ? (max * missingPercent) / 100 : null;
  const entered = submission.entered ?? given;
  let deducted: number | null = null;
  if (late && policy && entered !== null) {
    const started = Math.ceil(over / (policy.per === "day" ? 86_400 : 3600));
    const room = Math.max(0, entered - (max * (policy.floorPercent ?? 0)) / 100);
    deducted = Math.min(room, (started * policy.percent * max) / 100);
  }
  const score = entered === null ? null : entered - (deducted ?? 0);
  return { late, missing, secondsLate: late ? over : 0, entered, deducted, score };
}

export function postIfAutomatic(assignment: Assignment, submission: Submission): void {
  if (!assignment.post_manually) submission.postedAt ??= new Date();
}

/** Gives the submissions that it reached: a group's, but for those who are excused. */
export function grade(assignment: Assignment, userId: string, points: number | null | "excused") {
  const isShared = points !== "excused" && !assignment.grade_group_students_individually;
  const reached = ((isShared && groupOf(assignment, userId)?.members) || [userId])
    .map((id) => submissionOf(assignment, id))
    .filter((each) => (each.userId === userId || !each.excused) && !each.drops.grades);
  for (const submission of reached) {
    submission.excused = points === "excused";
    submission.entered = points === "excused" ? null : points;
    submission.gradedAttempts = submission.attempts.length;
    if (submission.excused) submission.lateStatus = null;
    postIfAutomatic(assignment, submission);
  }
  return reached;
}

export function newFile(site: Site, name: string, bytes: Buffer, type: string): StoredFile {
  const file = { id: site.newId(), name, shownAs: name, type, bytes, verifier: randomUUID() };
  site.files.set(file.id, file);
  return file;
}

export function newAssignment(site: Site, given: Partial<Assignment> & { name: string }) {
  const assignment: Assignment = {
    ...{ ...DEFAULTS, id: site.newId(), unlock_at: null, due_at: null, lock_at: null },
    ...{ overrides: [], submissions: new Map(), ...given },
  };
  site.assignments.set(assignment.id, assignment);
  return assignment;
}

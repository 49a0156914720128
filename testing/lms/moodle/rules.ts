import {
  type Assignment,
  type Flags,
  type Grade,
  now,
  type Site,
  type StoredFile,
  type Submission,
  type Times,
  type User,
} from "./state";

export const timesFor = (assignment: Assignment, user: User): Times => ({
  ...assignment.times,
  ...assignment.overrides.get(user.id),
});

const NO_FLAGS: Flags = { locked: 0, extensionduedate: 0, workflowstate: "" };

export const flagsOf = (assignment: Assignment, user: User): Flags =>
  assignment.flags.get(user.id) ?? NO_FLAGS;

export function setFlags(assignment: Assignment, user: User, flags: Partial<Flags>): void {
  assignment.flags.set(user.id, { ...flagsOf(assignment, user), ...flags });
}

/** Somebody in no group, or in two, is in the default group, 0. */
export function groupOf(assignment: Assignment, user: User): number {
  const [only = 0, ...more] = user.groupIds.filter((id) => assignment.groupIds?.includes(id));
  return more.length > 0 ? 0 : only;
}

export const membersOf = (site: Site, assignment: Assignment, user: User): User[] =>
  site.students().filter((other) => groupOf(assignment, other) === groupOf(assignment, user));

type Owner = { userid: number; groupid: number };

export const alone = (user: User): Owner => ({ userid: user.id, groupid: 0 });

/** Whose row holds this student's files. */
export const ownerOf = (assignment: Assignment, user: User): Owner =>
  assignment.groupIds ? { userid: 0, groupid: groupOf(assignment, user) } : alone(user);

export const attemptsOf = (assignment: Assignment, { userid, groupid }: Owner): Submission[] =>
  assignment.submissions.filter((row) => row.userid === userid && row.groupid === groupid);

export const workOf = (assignment: Assignment, user: User): Submission | undefined =>
  attemptsOf(assignment, ownerOf(assignment, user)).at(-1);

export function addAttempt(site: Site, assignment: Assignment, owner: Owner): Submission {
  const attemptnumber = attemptsOf(assignment, owner).length;
  const status = attemptnumber === 0 ? "new" : "reopened";
  const id = site.nextId();
  const row: Submission = { id, ...owner, attemptnumber, status, timemodified: now(), files: [] };
  assignment.submissions.push(row);
  return row;
}

export const rowOf = (site: Site, assignment: Assignment, owner: Owner): Submission =>
  attemptsOf(assignment, owner).at(-1) ?? addAttempt(site, assignment, owner);

/** A group's members each have a row too, with a status and no files. */
export function storeWork(
  site: Site,
  assignment: Assignment,
  user: User,
  change: { status: Submission["status"]; timemodified: number; files?: StoredFile[] },
): void {
  const work = Object.assign(rowOf(site, assignment, ownerOf(assignment, user)), change);
  if (!assignment.groupIds) return;
  const members = membersOf(site, assignment, user);
  for (const member of assignment.allMustSubmit ? [user] : members) {
    Object.assign(rowOf(site, assignment, alone(member)), change, { files: [] });
  }
  if (change.status === "submitted" && awaited(site, assignment, user).length > 0) {
    work.status = "draft";
  }
}

export const awaited = (site: Site, assignment: Assignment, user: User): User[] =>
  membersOf(site, assignment, user).filter(
    (member) =>
      assignment.allMustSubmit &&
      attemptsOf(assignment, alone(member)).at(-1)?.status !== "submitted",
  );

export function isOpen(assignment: Assignment, user: User): boolean {
  const { allowsubmissionsfromdate, cutoffdate } = timesFor(assignment, user);
  const { locked, extensionduedate } = flagsOf(assignment, user);
  const isFinal = assignment.drafts && workOf(assignment, user)?.status === "submitted";
  const isOver = cutoffdate > 0 && now() > Math.max(cutoffdate, extensionduedate);
  const isFrozen = assignment.book.get(user.id)?.frozen === "locked";
  return !locked && !isFinal && !isOver && !isFrozen && allowsubmissionsfromdate <= now();
}

export const gradeOf = (
  assignment: Assignment,
  user: User,
  attempt = workOf(assignment, user)?.attemptnumber ?? 0,
): Grade | undefined =>
  assignment.grades.find((row) => row.userid === user.id && row.attemptnumber === attempt);

export function gradingStatus(assignment: Assignment, user: User): string {
  if (assignment.workflow) return flagsOf(assignment, user).workflowstate || "notmarked";
  return (gradeOf(assignment, user)?.grade ?? -1) >= 0 ? "graded" : "notgraded";
}

export const isWithheld = (assignment: Assignment, user: User): boolean =>
  assignment.workflow && gradingStatus(assignment, user) !== "released";

/** The feedback box of the assignment's page. Even a teacher gets none before its release. */
export function feedbackFor(assignment: Assignment, user: User, asTeacher: boolean) {
  const record = gradeOf(assignment, user);
  const shown = assignment.book.get(user.id)?.grade ?? null;
  const isEmpty = isWithheld(assignment, user) || !(record?.comment || record?.files.length);
  if ((shown === null && isEmpty) || (assignment.hiddenInGradebook && !asTeacher)) return undefined;
  return { record, shown };
}

import type { Files } from "../../course-files";
import type { FakeLms, SeenInLms } from "../fake-lms";
import {
  grade,
  groupOf,
  newAssignment,
  newFile,
  postIfAutomatic,
  scoreOf,
  submissionOf,
  timeFor,
} from "./rules";
import { type CanvasTimes, found, type Person, type Settings, type Site } from "./site";

type Times = Parameters<FakeLms["setDates"]>[1];
type NewPerson = Parameters<FakeLms["enrol"]>[0] &
  Partial<Pick<Person, "id" | "login" | "sisId" | "role" | "state">> & { at?: Date };
type NewAssignment = Parameters<FakeLms["addAssignment"]>[0] & Partial<Settings> & { id?: string };
type Target = { students: string[] } | { section: string } | { group: string };

const canvasTimes = ({ opensAt, dueAt, cutoffAt }: Times): Partial<CanvasTimes> => ({
  ...(opensAt !== undefined && { unlock_at: opensAt }),
  ...(dueAt !== undefined && { due_at: dueAt }),
  ...(cutoffAt !== undefined && { lock_at: cutoffAt }),
});

/** What people do on the site itself. */
export function controlsOf(site: Site) {
  const assignment = (id: string) => found(site.assignments.get(id), "assignment");
  const person = (id: string) => found(site.people.get(id), "user");
  const submission = (id: string, userId: string) =>
    submissionOf(assignment(id), person(userId).id);

  function sectionId(name: string): string {
    const id = [...site.sections].find(([, each]) => each === name)?.[0] ?? site.newId();
    site.sections.set(id, name);
    return id;
  }

  function override(assignmentId: string, target: Target, times: Times, title = "Override") {
    const { overrides, groupSet } = assignment(assignmentId);
    const group = (name: string) => groupSet?.groups.find((each) => each.name === name);
    overrides.push({
      ...{ id: site.newId(), title, ...canvasTimes(times) },
      ...("students" in target && { student_ids: target.students }),
      ...("section" in target && { course_section_id: sectionId(target.section) }),
      ...("group" in target && { group_id: found(group(target.group), "group").id }),
    });
  }

  function comment(assignmentId: string, userId: string, text: string, authorId = site.teacherId) {
    const { comments } = submission(assignmentId, userId);
    comments.push({ id: site.newId(), authorId, text, files: [], attempt: null });
  }

  return {
    assignment,
    submission,
    override,
    comment,
    /** Everybody in Canvas is in a section. By default it is the one named after the course. */
    enrol({ section = "Tides and Waves", at = new Date("2020-01-06"), ...given }: NewPerson) {
      const id = given.id ?? site.newId();
      const login = given.email?.split("@")[0] ?? `user${id.slice(-4)}`;
      const enrolments = [{ sectionId: sectionId(section), at }];
      site.people.set(id, { login, role: "student", state: "active", enrolments, ...given, id });
      return id;
    },
    addToSection(userId: string, section: string, at = new Date()) {
      person(userId).enrolments.push({ sectionId: sectionId(section), at });
    },
    drop(userId: string) {
      person(userId).state = "deleted";
    },
    addAssignment({ maxGrade = 10, groups, opensAt, dueAt, cutoffAt, ...given }: NewAssignment) {
      const groupSet = groups && {
        id: site.newId(),
        groups: Object.entries(groups).map(([name, members]) => ({
          id: site.newId(),
          name,
          members,
        })),
      };
      const times = canvasTimes({ opensAt, dueAt, cutoffAt });
      const post_manually = Boolean(given.anonymous_grading || given.moderated_grading);
      const settings = { points_possible: maxGrade, post_manually, ...given };
      return newAssignment(site, { ...settings, ...times, groupSet }).id;
    },
    setDates(assignmentId: string, times: Times) {
      Object.assign(assignment(assignmentId), canvasTimes(times));
    },
    extend(assignmentId: string, userId: string, dueAt: Date) {
      const changed = assignment(assignmentId);
      for (const each of changed.overrides) {
        each.student_ids &&= each.student_ids.filter((id) => id !== userId);
      }
      changed.overrides = changed.overrides.filter(({ student_ids }) => student_ids?.length !== 0);
      const isPastLock = changed.lock_at !== null && changed.lock_at < dueAt;
      override(
        assignmentId,
        { students: [userId] },
        { dueAt, ...(isPastLock && { cutoffAt: dueAt }) },
      );
    },
    dueAtFor: (assignmentId: string, userId: string) =>
      timeFor(site, assignment(assignmentId), userId, "due_at"),
    submit(assignmentId: string, userId: string, given: Files, at = new Date()) {
      const earlier = submission(assignmentId, userId).attempts.flatMap(({ files }) => files);
      const files = Object.entries(given).map(([name, content]) => {
        const file = newFile(site, name, Buffer.from(content), "application/octet-stream");
        const uses = earlier.filter((each) => each.name === name).length;
        if (uses > 0) file.shownAs = name.replace(/(\.[^.]*)?$/, `-${uses}$1`);
        return file;
      });
      const group = groupOf(assignment(assignmentId), userId);
      for (const id of group?.members ?? [userId]) {
        submission(assignmentId, id).attempts.push({ at, files, group });
        submission(assignmentId, id).lateStatus = null;
      }
    },
    gradeByHand(assignmentId: string, userId: string, points: number | "excused", text?: string) {
      grade(assignment(assignmentId), userId, points);
      if (text) comment(assignmentId, userId, text);
      postIfAutomatic(assignment(assignmentId), submission(assignmentId, userId));
    },
    seenBy(assignmentId: string, userId: string): SeenInLms {
      const held = submission(assignmentId, userId);
      const isShown = held.postedAt !== null || !assignment(assignmentId).post_manually;
      const comments = held.comments.filter(({ authorId }) => isShown || authorId === userId);
      const { score } = scoreOf(site, assignment(assignmentId), held);
      const shown = held.excused ? "excused" : score;
      return {
        grade: isShown ? shown : null,
        comments: comments.map(({ text }) => text),
        files: comments
          .flatMap(({ files }) => files)
          .map(({ shownAs, bytes }) => ({ name: shownAs, text: String(bytes) })),
      };
    },
    dropGrades(assignmentId: string, userId: string) {
      submission(assignmentId, userId).drops.grades = true;
    },
  };
}

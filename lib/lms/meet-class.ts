import { db } from "@/db/client";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isAnonymous, missingDetails, openRoster } from "@/lib/courses/roster";
import type { LmsStudent } from "@/lib/integrations/lms/types";
import { pairStudents, standInFor } from "./pair-students";

type Meeting = {
  courseId: string;
  students: LmsStudent[];
  /** User ids by enrolment, as far as a sync has settled them. */
  linked: Map<string, string>;
  /** Whether to add to the roster whatever it lacks. */
  enrol: boolean;
};

/** Without an address or a username, they could be known by nothing next time. */
function detailsOf({ id, name, email, username, studentNumber }: LmsStudent) {
  const standIn = email ? undefined : standInFor(id);
  return { name, email: email?.toLowerCase(), username: username ?? standIn, studentNumber };
}

/** The LMS's user ids by enrolment, for a command, which needs no stored connection. */
export async function meetClass(actor: Actor, { courseId, students, linked, enrol }: Meeting) {
  await requireCourse(actor, courseId, "instructor");
  return db().transaction(async (tx) => {
    const roster = await openRoster(tx, courseId);
    const userIds = new Map(linked);
    const settled = new Set(linked.values());
    const strangers = students.filter(({ id }) => !settled.has(id));
    const free = roster.stored.filter((person) => !linked.has(person.id) && !isAnonymous(person));
    const { pairs, claimed } = pairStudents(free, strangers);
    for (const [person, student] of pairs) {
      userIds.set(person.id, student.id);
      const details = missingDetails(person, detailsOf(student));
      if (enrol && roster.find(details).length === 0) await roster.update(person, details);
    }
    for (const student of enrol ? strangers : []) {
      const details = detailsOf(student);
      if (claimed.has(student) || roster.find(details).length > 0) continue;
      userIds.set(roster.stage({ ...details, section: student.sections[0] }).id, student.id);
    }
    await roster.save();
    return userIds;
  });
}

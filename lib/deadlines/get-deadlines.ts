import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { lmsLinks, sectionDates } from "@/db/schema";
import { isBlind } from "@/lib/anonymity/is-blind";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isAnonymous } from "@/lib/courses/roster";
import { isQuiz } from "@/lib/dialects/reading";
import { schemeOf } from "@/lib/grading/assessments";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { type Class, loadClass } from "./load-class";
import { loadExceptions } from "./load-terms";
import { grantedIn, NO_EXCEPTIONS } from "./own-exceptions";
import { rulesOf } from "./rules";

export type Deadlines = Awaited<ReturnType<typeof getDeadlines>>;
export type DeadlineRow = Deadlines["students"][number];
export type SectionRow = Deadlines["sections"][number];

type Member = Class["members"][number];

/** All that anonymous marking withholds about a named student. */
function describeWork(
  { id, team, grade, counted, attempts }: Member,
  { teamWork, flags, current }: Class,
) {
  const flag = flags.get(id);
  const brief = ({ submissionId, number, submittedAt }: Member["attempts"][number]) => ({
    submissionId,
    number,
    submittedAt,
  });
  const theirs = flag === "lacks" ? teamWork.get(team) : undefined;
  return {
    ...grade,
    ...(counted && { counted: brief(counted) }),
    ...(current.assignment.counting === "chosen" && { choices: attempts.map(brief) }),
    ...(flag && { flag }),
    ...(theirs && { teamWork: brief(theirs) }),
  };
}

async function describeSections(assignmentId: string, members: Member[]) {
  const stored = await db()
    .select()
    .from(sectionDates)
    .where(eq(sectionDates.assignmentId, assignmentId));
  const sizes = Map.groupBy(members, ({ student }) => student.section);
  const names = new Set([...sizes.keys(), ...stored.map(({ section }) => section)]);
  return [...names]
    .filter((name) => name !== null)
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((name) => {
      const { dates = {}, fromLms = false } = stored.find(({ section }) => section === name) ?? {};
      return { name, size: sizes.get(name)?.length ?? 0, dates, fromLms };
    });
}

const followsLms = async (assignmentId: string) =>
  (await db().$count(
    lmsLinks,
    and(eq(lmsLinks.assignmentId, assignmentId), eq(lmsLinks.followsDates, true)),
  )) > 0;

export async function getDeadlines(actor: Actor, assignmentId: string) {
  const { assignment, role } = await requireAssignment(actor, assignmentId, "marker");
  const blind = isBlind(actor, assignment);
  const [whole, exceptions] = await Promise.all([
    loadClass(assignment),
    loadExceptions(db(), assignmentId),
  ]);
  const { current, flags } = whole;
  // One who is listed only for having handed in would be given away by being there.
  const members = blind
    ? whole.members.filter(({ student }) => student.role === "student" && !isAnonymous(student))
    : whole.members;
  const { adjustment, adjustmentReason, chosenSubmissionId, note } = NO_EXCEPTIONS;
  const shown = (row = NO_EXCEPTIONS) =>
    grantedIn({
      ...row,
      ...(blind && { adjustment, adjustmentReason, chosenSubmissionId }),
      ...(role !== "instructor" && { note }),
    });
  const idle = whole.members.filter(({ id, counted }) => !counted && flags.has(id)).length;
  return {
    ...{ assignmentId, name: assignment.name, anonymous: blind },
    isQuiz: isQuiz(current.version),
    max: sumOfMax(schemeOf(current).questions),
    rules: rulesOf(assignment),
    followsLms: await followsLms(assignmentId),
    feedbackOut: assignment.feedbackReleasedAt !== null,
    sections: await describeSections(assignmentId, members),
    /** Members who have no work although their team has, and others whose work is not their team's. */
    strays: { idle, others: flags.size - idle },
    students: members.map((member) => {
      const { id, name, email, username, section } = member.student;
      const { dates, team, excused, dropped } = member.terms;
      const row = exceptions.students.get(id);
      return {
        ...{ id, name, login: email ?? username, section, dates, team, excused, dropped },
        granted: shown(row),
        hasLmsTerms: Boolean(row?.lmsDates || row?.lmsExcused),
        work: blind ? undefined : describeWork(member, whole),
      };
    }),
  };
}

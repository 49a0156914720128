import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { enrolments } from "@/db/schema";
import type { Enrolment } from "@/lib/auth/access";
import type { Details, Roster } from "@/lib/courses/roster";
import type { LmsStudent } from "@/lib/integrations/lms/types";

const IDENTITIES = { email: "address", username: "username", studentNumber: "number" } as const;

/** The LMS's details, without any identity that somebody else on the roster has. */
function usableDetails(roster: Roster, student: LmsStudent, person?: Enrolment) {
  // Files and folders are matched by the last two, so those are filled in but never replaced.
  const wanted = {
    email: student.email?.toLowerCase(),
    username: person?.username ? undefined : student.username,
    studentNumber: person?.studentNumber ? undefined : student.studentNumber,
  };
  const details: Details = { name: student.name };
  const clashes: string[] = [];
  for (const key of Object.keys(IDENTITIES) as (keyof typeof IDENTITIES)[]) {
    const holder = roster.find({ [key]: wanted[key] }).find(({ id }) => id !== person?.id);
    if (holder) clashes.push(`${holder.name} has the ${IDENTITIES[key]} ${wanted[key]} already.`);
    else details[key] = wanted[key];
  }
  return { details, clashes };
}

const enrolledAtOf = ({ enrolledAt }: LmsStudent) => (enrolledAt ? new Date(enrolledAt) : null);

/** The roster must be saved afterwards. */
export function stageStudent(roster: Roster, student: LmsStudent) {
  const { details, clashes } = usableDetails(roster, student);
  const joining = { section: student.sections[0], enrolledAt: enrolledAtOf(student) };
  return { person: roster.stage({ ...details, ...joining }), clashes };
}

type Standing = Pick<Enrolment, "section" | "enrolledAt" | "droppedAt">;

/** The time of enrolment is taken only now, so that an instructor's correction of it lasts. */
export function standingOnLinking({ enrolledAt: here }: Enrolment, student: LmsStudent) {
  const there = enrolledAtOf(student);
  return { enrolledAt: there && (!here || there < here) ? there : here, droppedAt: null };
}

/** Brings a student up to date, and says what that changed. */
export async function followStudent(
  tx: Transaction,
  roster: Roster,
  { person, student }: { person: Enrolment; student: LmsStudent },
  standing: Partial<Standing>,
) {
  const after = { ...person, ...standing };
  const changes: string[] = [];
  if (person.droppedAt && !after.droppedAt) changes.push("Back in the course.");
  if (after.section !== person.section) changes.push(`Now in ${after.section ?? "no section"}.`);
  if (changes.length > 0 || after.enrolledAt !== person.enrolledAt) {
    await tx.update(enrolments).set(standing).where(eq(enrolments.id, person.id));
  }
  const { details, clashes } = usableDetails(roster, student, person);
  if (await roster.update(person, details)) {
    const was = [person.name, person.email, person.username, person.studentNumber].filter(Boolean);
    changes.push(`Was ${[...new Set(was)].join(", ")}.`);
  }
  return { after, changes, clashes };
}

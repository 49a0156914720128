import { loadTerms } from "@/lib/deadlines/load-terms";
import { LmsError } from "@/lib/integrations/lms/error";
import type { LmsStudent, OpenAssignment } from "@/lib/integrations/lms/types";
import { type Dates, type DatesReason, shareWithTeam } from "@/lib/marks/dates";
import { endAlike, withoutEchoes } from "./echo";
import { loadOrigins, saveOrigins } from "./origins";
import { type AssignmentSync, datesInLms, exceptionsByUser } from "./reading";
import { describeDates, type SyncLine } from "./report";

const GRANTED_HERE: DatesReason[] = ["extension", "late_enrolment", "team"];

export type Sending = { student: LmsStudent; dates: Dates; replacesOurs: boolean; line: SyncLine };

const describeEnds = ({ dueAt, cutoffAt }: Dates, timeZone: string) =>
  describeDates({ dueAt, cutoffAt }, timeZone);

function laterOf(usual: Dates, own: Dates): Dates {
  const { reason, ...dates } = shareWithTeam({ ...usual, reason: "lms" }, [own]);
  return dates;
}

/** Notes each as sent before it goes, as the LMS may take one whose reply is then lost. */
export async function planExtensions(sync: AssignmentSync) {
  const { tx, course, assignment, students } = sync;
  const originsOf = await loadOrigins(tx, assignment.id);
  const exceptions = exceptionsByUser(sync);
  const plan = { sendings: [] as Sending[], lines: [] as SyncLine[] };
  for (const { student: person, terms } of await loadTerms(tx, assignment)) {
    const student = students.get(person.id);
    if (!student) continue;
    const held = exceptions.get(student.id)?.dates ?? {};
    const origins = originsOf(person.id);
    const usual = datesInLms(sync, student, withoutEchoes(held, origins).theirs);
    const dates = GRANTED_HERE.includes(terms.dates.reason) ? laterOf(usual, terms.dates) : usual;
    const there = datesInLms(sync, student, held);
    const isExtended = !endAlike(dates, usual);
    const line = { part: assignment.name, about: person.name };
    if (endAlike(dates, there)) {
      if (isExtended) plan.lines.push({ ...line, outcome: "unchanged" });
      continue;
    }
    const sentDates = [...origins.sentDates.filter((sent) => !endAlike(sent, dates)), dates];
    await saveOrigins(tx, { assignmentId: assignment.id, enrolmentId: person.id }, { sentDates });
    const detail = `${isExtended ? "Extension" : "Extension taken back"}: ${describeEnds(dates, course.timeZone)}.`;
    plan.sendings.push({
      student,
      dates,
      replacesOurs: !endAlike(there, usual),
      line: { ...line, outcome: "sent", detail },
    });
  }
  return plan;
}

export const refusalOf = (error: unknown): string => {
  if (error instanceof LmsError && error.fault === "refused") return error.message;
  throw error;
};

/** Only what is read back counts as sent. */
export async function sendExtensions(
  open: OpenAssignment,
  sendings: Sending[],
  { lmsName, timeZone }: { lmsName: string; timeZone: string },
  progress: (done: number) => Promise<void>,
): Promise<SyncLine[]> {
  const refusals = new Map<string, string>();
  for (const [done, { student, dates, replacesOurs }] of sendings.entries()) {
    await progress(done);
    await open
      .grantExtension(student.id, dates, replacesOurs)
      .catch((error) => refusals.set(student.id, refusalOf(error)));
  }
  const reading = { seen: open.assignment, exceptions: await open.readExceptions() };
  const exceptions = exceptionsByUser(reading);
  return sendings.map(({ student, dates, line }) => {
    const held = datesInLms(reading, student, exceptions.get(student.id)?.dates);
    if (endAlike(held, dates)) return line;
    const why =
      refusals.get(student.id) ?? `${lmsName} has instead: ${describeEnds(held, timeZone)}.`;
    return { ...line, outcome: "refused", detail: `${line.detail} ${why}` };
  });
}

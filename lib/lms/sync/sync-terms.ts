import { isDeepStrictEqual } from "node:util";
import { and, eq, gte, sql } from "drizzle-orm";
import { activity, enrolments } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { loadExceptions } from "@/lib/deadlines/load-terms";
import { writeTerms } from "@/lib/deadlines/write";
import { isQuiz } from "@/lib/dialects/reading";
import { endAlike, withoutEchoes } from "./echo";
import { followDates, followExcusal, followTeam, type Step } from "./follow-terms";
import { loadOrigins, saveOrigins } from "./origins";
import { type AssignmentSync, datesInLms, exceptionsByUser, sectionDatesOf } from "./reading";
import type { SyncLine } from "./report";

/** Whose excusals were taken back here since the last sync. */
async function takenBack({ tx, assignment, link }: AssignmentSync): Promise<Set<string | null>> {
  const rows = await tx
    .select({ id: activity.enrolmentId })
    .from(activity)
    .where(
      and(
        eq(activity.assignmentId, assignment.id),
        sql`${activity.happening} @> '{"kind": "terms", "before": {"excused": true}}'`,
        link.syncedAt ? gte(activity.createdAt, link.syncedAt) : undefined,
      ),
    );
  return new Set(rows.map(({ id }) => id));
}

/** Students' own dates, excusals and teams. Whoever the LMS does not list keeps what they have. */
export async function syncTerms(sync: AssignmentSync): Promise<SyncLine[]> {
  const { tx, actor, course, assignment, link, lmsName } = sync;
  const { students: rows } = await loadExceptions(tx, assignment.id);
  const originsOf = await loadOrigins(tx, assignment.id);
  const unexcused = await takenBack(sync);
  const exceptions = exceptionsByUser(sync);
  const hasTeams = !isQuiz((await withCurrentVersion(tx, assignment)).version);
  const lines: SyncLine[] = [];

  for (const person of await tx
    .select()
    .from(enrolments)
    .where(eq(enrolments.courseId, course.id))) {
    const student = sync.students.get(person.id);
    if (!student) continue;
    const held = exceptions.get(student.id);
    const here = { row: rows.get(person.id), origins: originsOf(person.id), lmsName };
    const { theirs, echoes } = withoutEchoes(held?.dates ?? {}, here.origins);
    // Dates that were sent to take an extension back show again if the class's then move.
    const usual = datesInLms(sync, student, theirs);
    const sentDates = here.origins.sentDates.filter(
      (d) => echoes.includes(d) || endAlike(d, usual),
    );
    // The LMS's dates for their section cannot reach them through another section here.
    const ofSection =
      person.section === student.sections[0] ? undefined : sectionDatesOf(sync, student);
    const own = ofSection ? { ...ofSection, ...theirs } : theirs;
    const steps: Step[] = [
      { origins: { sentDates, coveredDates: theirs } },
      followDates(here, link.followsDates ? own : null, course.timeZone),
      followExcusal(here, held?.excused ?? false, unexcused.has(person.id)),
      followTeam(here, (hasTeams && held?.team) || null),
    ];

    const whose = { assignmentId: assignment.id, enrolmentId: person.id };
    const origins = Object.assign({}, here.origins, ...steps.map((step) => step.origins));
    if (!isDeepStrictEqual(origins, here.origins)) await saveOrigins(tx, whose, origins);
    const [said, kept] = [steps.flatMap((s) => s.said ?? []), steps.flatMap((s) => s.kept ?? [])];
    const line = { part: assignment.name, about: person.name };
    if (said.length > 0) {
      await writeTerms(tx, actor, whose, Object.assign({}, ...steps.map((step) => step.change)));
      lines.push({ ...line, outcome: "changed", detail: said.join(" ") });
    }
    if (kept.length > 0) lines.push({ ...line, outcome: "refused", detail: kept.join(" ") });
    if (said.length + kept.length === 0 && (theirs || held?.excused || held?.team)) {
      lines.push({ ...line, outcome: "unchanged" });
    }
  }
  return lines;
}

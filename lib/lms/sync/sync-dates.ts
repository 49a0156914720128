import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import { sectionDates } from "@/db/schema";
import { differenceOf } from "@/lib/activity/record";
import { rulesOf } from "@/lib/deadlines/rules";
import { writeRules, writeSectionDates } from "@/lib/deadlines/write";
import type { Dates } from "@/lib/marks/dates";
import type { AssignmentSync } from "./reading";
import { describeDates, type SyncLine } from "./report";

const dateOf = (instant: string | null) => (instant ? new Date(instant) : null);

export async function syncClassDates(sync: AssignmentSync): Promise<SyncLine> {
  const { tx, actor, course, assignment, link, seen, lmsName } = sync;
  const line = { part: assignment.name, about: "The class's dates" };
  if (!link.followsDates) {
    return { ...line, outcome: "unchanged", detail: `They do not follow ${lmsName}.` };
  }
  const { opensAt, dueAt, cutoffAt } = seen.dates;
  const change = { opensAt: dateOf(opensAt), dueAt: dateOf(dueAt), cutoffAt: dateOf(cutoffAt) };
  const moved = differenceOf<Dates>(rulesOf(assignment), seen.dates);
  if (!moved) return { ...line, outcome: "unchanged" };
  await writeRules(tx, actor, assignment.id, change);
  const [now, was] = [moved.after, moved.before].map((dates) =>
    describeDates(dates, course.timeZone),
  );
  return { ...line, outcome: "changed", detail: `Now: ${now}. Was: ${was}.` };
}

export async function syncSectionDates(sync: AssignmentSync): Promise<SyncLine[]> {
  const { tx, actor, course, assignment, link, exceptions, lmsName } = sync;
  const assignmentId = assignment.id;
  const stored = await tx
    .select()
    .from(sectionDates)
    .where(eq(sectionDates.assignmentId, assignmentId));
  const theirs = new Map(
    link.followsDates ? exceptions.sections.map((s) => [s.section, s.dates]) : [],
  );
  const synced = stored.filter(({ fromLms }) => fromLms).map(({ section }) => section);

  async function follow(section: string): Promise<Pick<SyncLine, "outcome" | "detail">> {
    const held = stored.find((row) => row.section === section);
    const dates = theirs.get(section) ?? null;
    if (isDeepStrictEqual(held?.dates, dates)) return { outcome: "unchanged" };
    const said = dates ? describeDates(dates, course.timeZone) : "the class's dates";
    if (held && !held.fromLms) {
      return { outcome: "refused", detail: `The dates set here stay. ${lmsName} has: ${said}.` };
    }
    await writeSectionDates(tx, actor, { assignmentId, section }, { dates, fromLms: true });
    return { outcome: "changed", detail: `Now: ${said}.` };
  }

  return Array.fromAsync(new Set([...theirs.keys(), ...synced]), async (section) => ({
    part: assignment.name,
    about: `Section ${section}`,
    ...(await follow(section)),
  }));
}

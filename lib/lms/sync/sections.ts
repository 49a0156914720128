import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { assignments, sectionDates } from "@/db/schema";
import type { LmsStudent } from "@/lib/integrations/lms/types";

export type ChooseSection = (present: string | null, student: LmsStudent) => string | null;

/**
 * A student's section is their first in the LMS. One that exists only here stays if the LMS has
 * none for them, or if leaving it would cost them dates that were set here.
 */
export async function sectionChooser(
  tx: Transaction,
  courseId: string,
  students: LmsStudent[],
): Promise<ChooseSection> {
  const theirs = new Set(students.flatMap(({ sections }) => sections));
  // The site may be withholding them.
  if (theirs.size === 0) return (present) => present;
  const dated = await tx
    .select({ section: sectionDates.section, fromLms: sectionDates.fromLms })
    .from(sectionDates)
    .innerJoin(assignments, eq(assignments.id, sectionDates.assignmentId))
    .where(eq(assignments.courseId, courseId));
  for (const { section, fromLms } of dated) if (fromLms) theirs.add(section);
  const hasDates = new Set(dated.map(({ section }) => section));
  return (present, { sections: [first = null] }) => {
    if (present === null || theirs.has(present)) return first;
    return hasDates.has(present) ? present : (first ?? present);
  };
}

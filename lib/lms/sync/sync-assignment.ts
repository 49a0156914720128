import { eq, sql } from "drizzle-orm";
import { lmsLinks } from "@/db/schema";
import { holdAssignment, holdTerms } from "@/lib/deadlines/editing";
import type { AssignmentSync } from "./reading";
import { planExtensions } from "./send-extensions";
import { syncClassDates, syncSectionDates } from "./sync-dates";
import { syncTerms } from "./sync-terms";

/** Writes what the LMS said, and gives the extensions that are then to be sent there. */
export async function syncAssignment(given: Omit<AssignmentSync, "assignment">) {
  const { tx, link, seen } = given;
  // Locked as an instructor's edits lock it, so that none comes between reading and writing.
  await holdTerms(tx, link.assignmentId);
  const load = () => holdAssignment(tx, link.assignmentId);
  const classLine = await syncClassDates({ ...given, assignment: await load() });
  const sync = { ...given, assignment: await load() };
  const lines = [classLine, ...(await syncSectionDates(sync)), ...(await syncTerms(sync))];
  const plan = link.sendsExtensions ? await planExtensions(sync) : { sendings: [], lines: [] };
  await tx
    .update(lmsLinks)
    .set({ seen, syncedAt: sql`now()` })
    .where(eq(lmsLinks.assignmentId, link.assignmentId));
  return { lines: [...lines, ...plan.lines], sendings: plan.sendings };
}

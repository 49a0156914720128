import { eq } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { allocations } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { type PileEntry, wantedIn } from "@/lib/grading/pile";
import { loadPeople } from "@/lib/grading/standings";
import { type Allocation, type Paper, unallocatedIn } from "./allocation";
import { dealLate } from "./deal";

export const papersOf = (pile: PileEntry[]): Paper[] =>
  pile.map(({ id, authors, summary }) => ({ id, authors, wanted: wantedIn(summary) }));

export const questionIdsOf = ({ version }: Current) => version.questions.map(({ id }) => id);

export const loadStaff = async (courseId: string) =>
  (await loadPeople(courseId)).filter(({ role }) => role !== "student");

export const selectAllocation = (from: Queryable, assignmentId: string) =>
  from.select().from(allocations).where(eq(allocations.assignmentId, assignmentId));

function asItStands(stored: Allocation, { assignment }: Current, staff: { id: string }[]) {
  const markers = stored.markers.map((marker) =>
    staff.some(({ id }) => id === marker.id) ? marker : { ...marker, weight: 0 },
  );
  if (!assignment.anonymous || stored.by !== "section") return { ...stored, markers };
  // Marking has become anonymous, and "mine" would tell a marker a student's section.
  const afresh = markers.map((marker) => ({ ...marker, dealt: 0 }));
  return { ...stored, by: "student", markers: afresh, parts: [], students: {} } as Allocation;
}

/**
 * The assignment's allocation, if it has one. Work that came since, or whose marker has left the
 * course, is dealt and stored here, so that no import or change to the roster has to think of it.
 */
export async function loadAllocation(current: Current, papers: Paper[]) {
  const { id, courseId } = current.assignment;
  const [stored] = await selectAllocation(db(), id);
  if (!stored) return undefined;
  const staff = await loadStaff(courseId);
  const known = asItStands(stored.allocation, current, staff);
  const isComplete = papers.every((paper) => unallocatedIn(known, paper).length === 0);
  if (isComplete || known.markers.every(({ weight }) => weight === 0)) return known;
  return db().transaction(async (tx) => {
    const [locked] = await selectAllocation(tx, id).for("update");
    if (!locked) return undefined;
    const allocation = asItStands(locked.allocation, current, staff);
    dealLate(allocation, papers, questionIdsOf(current));
    await tx.update(allocations).set({ allocation }).where(eq(allocations.assignmentId, id));
    return allocation;
  });
}

import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { commitOrRehearse } from "@/db/rehearse";
import { allocations } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { loadPile, type PileEntry } from "@/lib/grading/pile";
import { storable } from "@/lib/text/words";
import { type Allocation, BASES, give, MAX_WEIGHT, markerOf, type Paper } from "./allocation";
import { deal } from "./deal";
import { loadStaff, papersOf, questionIdsOf, selectAllocation } from "./load-allocation";

const WEIGHT = `Give each weight as a whole number from 1 to ${MAX_WEIGHT}.`;

export const allocateInput = z.object({
  assignmentId: z.uuid(),
  by: z.enum(BASES),
  markers: z
    .array(z.object({ id: z.uuid(), weight: z.int(WEIGHT).min(1, WEIGHT).max(MAX_WEIGHT, WEIGHT) }))
    .min(1, "Choose at least one marker.")
    .max(500, "Choose at most 500 markers."),
  /** Sections or questions that go wholly to one of them. */
  pins: z
    .array(z.object({ name: z.string().max(1000).transform(storable), markerId: z.uuid() }))
    .max(2000, "Choose the marker of at most 2,000 sections or questions."),
  preview: z.boolean(),
});

type Input = z.output<typeof allocateInput>;

function refusalOf({ by, markers, pins }: Input, staff: { id: string }[], anonymous: boolean) {
  const ids = new Set(markers.map(({ id }) => id));
  if (staff.filter(({ id }) => ids.has(id)).length < markers.length) {
    return "Choose each marker once, from the course's staff. Reload the page if those changed.";
  }
  if (pins.some(({ markerId }) => !ids.has(markerId))) {
    return "A section or a question can go only to one of the chosen markers.";
  }
  if (anonymous && by === "section") {
    return "Marking is anonymous, and allocating by section would tell markers whose work they have.";
  }
}

/** An answer that a person has marked keeps its marker, as does all of a finished submission. */
function keepMarked(allocation: Allocation, earlier: Allocation, paper: Paper, entry: PileEntry) {
  for (const { id, manual } of entry.summary.questions) {
    const isMarked = paper.wanted.length === 0 || (manual !== null && !paper.wanted.includes(id));
    const former = isMarked && markerOf(earlier, paper, id);
    if (!former) continue;
    const known = allocation.markers.find((marker) => marker.id === former.id);
    const marker = known ?? { id: former.id, weight: 0, dealt: 0 };
    if (!known) allocation.markers.push(marker);
    give(allocation, paper, id, marker);
  }
}

type Named = { name: string };

const byName = (a: Named, b: Named) => a.name.localeCompare(b.name, "en", { numeric: true });

export type AllocationReport = Awaited<ReturnType<typeof allocate>>;

/** Shares out what is still to be marked, in place of any earlier allocation of it. */
export async function allocate(actor: Actor, input: Input) {
  const { assignmentId, by } = input;
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  const refusal = refusalOf(input, await loadStaff(assignment.courseId), assignment.anonymous);
  if (refusal) throw new UserError(refusal);
  const current = await withCurrentVersion(db(), assignment);
  const pile = await loadPile(actor, current);
  const papers = papersOf(pile);
  const pins = by === "student" ? [] : input.pins;
  const allocation: Allocation = {
    by,
    markers: input.markers.map((marker) => ({ ...marker, dealt: 0 })),
    parts: pins.map(({ name, markerId }) => ({ name, markerIds: [markerId], pinned: true })),
    questions: questionIdsOf(current),
    students: {},
  };
  await commitOrRehearse(input.preview, async (tx) => {
    const [earlier] = await selectAllocation(tx, assignmentId).for("update");
    for (const [index, entry] of pile.entries()) {
      const paper = papers[index];
      if (earlier && paper) keepMarked(allocation, earlier.allocation, paper, entry);
    }
    deal(allocation, papers, questionIdsOf(current));
    await tx
      .insert(allocations)
      .values({ assignmentId, allocation })
      .onConflictDoUpdate({ target: allocations.assignmentId, set: { allocation } });
  });
  const inNotebookOrder = (a: Named, b: Named) =>
    allocation.questions.indexOf(a.name) - allocation.questions.indexOf(b.name);
  return {
    by,
    markers: allocation.markers.filter(({ weight }) => weight > 0),
    parts: allocation.parts.toSorted(by === "question" ? inNotebookOrder : byName),
    /** Submissions with nothing left to mark, which were left alone. */
    finished: papers.filter(({ wanted }) => wanted.length === 0).length,
  };
}

export async function clearAllocation(actor: Actor, assignmentId: string): Promise<void> {
  await requireAssignment(actor, assignmentId, "instructor");
  await db().delete(allocations).where(eq(allocations.assignmentId, assignmentId));
}

import { db } from "@/db/client";
import { claims, type Role } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadPile, wantedIn } from "@/lib/grading/pile";
import { markerOf } from "./allocation";
import { areLive } from "./claims";
import { loadAllocation, loadStaff, papersOf, questionIdsOf } from "./load-allocation";
import { loadGiven } from "./load-given";
import { type Answer, figureOf, tallyOf } from "./tally";

type Giver = { userId: string | null; name: string };

export type MarkingProgress = Awaited<ReturnType<typeof getMarkingProgress>>;

/** How far each marker and each question has got, in answers. */
export async function getMarkingProgress(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const pile = await loadPile(actor, current);
  const [allocation, staff, givenOf, atDesk] = await Promise.all([
    loadAllocation(current, papersOf(pile)),
    loadStaff(assignment.courseId),
    loadGiven(assignmentId),
    db().selectDistinct({ userId: claims.userId }).from(claims).where(areLive(assignmentId)),
  ]);
  // Administrators, and people who have left, give marks without being on the staff.
  const people = new Map<string, Giver & { role: Role | null }>(staff.map((one) => [one.id, one]));
  const keys = new Map(staff.map(({ id, userId }) => [userId ?? id, id]));
  function keyOf({ userId, name }: Giver): string {
    const key = (userId && keys.get(userId)) ?? userId ?? name;
    if (!people.has(key)) people.set(key, { name, userId, role: null });
    return key;
  }

  const answers = pile.flatMap((entry) => {
    const wanted = wantedIn(entry.summary);
    return entry.summary.questions.map(({ id, manual }): Answer => {
      const state = wanted.includes(id) ? "left" : manual === null ? "automatic" : "marked";
      const given = givenOf(entry.id, id);
      const owner = allocation && markerOf(allocation, entry, id);
      return {
        ...{ submissionId: entry.id, questionId: id, state, flagged: given?.flagged ?? false },
        ownerKey: owner && people.has(owner.id) ? owner.id : undefined,
        giverKey: given && state === "marked" ? keyOf(given) : undefined,
      };
    });
  });

  function byPerson(some: Answer[]) {
    const owned = Map.groupBy(some, ({ ownerKey }) => ownerKey);
    const given = Map.groupBy(some, ({ giverKey }) => giverKey);
    return [...people].map(([key, { name, userId, role }]) => ({
      ...{ key, name, role, joined: userId !== null },
      isSelf: userId !== null && userId === actor.userId,
      atDesk: atDesk.some((claim) => claim.userId === userId),
      allocated: tallyOf(owned.get(key)),
      given: figureOf(given.get(key)),
    }));
  }
  const byQuestion = Map.groupBy(answers, ({ questionId }) => questionId);
  return {
    anonymous: assignment.anonymous,
    allocation: allocation && {
      by: allocation.by,
      markers: allocation.markers.filter(({ weight }) => weight > 0),
      parts: allocation.parts.filter(({ pinned }) => pinned),
    },
    submissions: pile.length,
    total: tallyOf(answers),
    unallocated: tallyOf(answers.filter(({ ownerKey }) => !ownerKey)),
    markers: byPerson(answers),
    questions: questionIdsOf(current).map((id) => ({
      id,
      ...tallyOf(byQuestion.get(id)),
      markers: byPerson(byQuestion.get(id) ?? []).filter(
        ({ allocated, given }) => allocated.left.count + given.count > 0,
      ),
    })),
  };
}

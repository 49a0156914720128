import { setTimeout } from "node:timers/promises";
import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadPile } from "@/lib/grading/pile";
import { comparisonOf } from "./comparisons";

/** The page asks again as soon as it hears, so a failure nearly always has somebody waiting. */
const WAIT_MS = 700;

export type Similarity = Awaited<ReturnType<typeof getSimilarity>>;
export type Leads = NonNullable<Similarity["leads"]>;
export type Lead = Leads["pairs"][number];

/** The most alike pairs or, while a large class is being read, how far that has got. */
export async function getSimilarity(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const names = new Map((await loadPile(actor, current)).map(({ id, name }) => [id, name]));
  const { progress, result } = comparisonOf(current.version, [...names.keys()]);
  const comparison = await Promise.race([result, setTimeout(WAIT_MS, undefined, { ref: false })]);
  if (!comparison) return { progress: { ...progress }, leads: null };

  const places = new Map([...names.keys()].map((id, place) => [id, place]));
  const named = (id: string) => ({ id, name: names.get(id) ?? "" });
  const pairs = comparison.pairs.flatMap(({ a, b, score }) => {
    const [first, second] = [places.get(a), places.get(b)];
    if (first === undefined || second === undefined) return [];
    return first < second
      ? { a: named(a), b: named(b), score }
      : { a: named(b), b: named(a), score };
  });
  return { progress: null, leads: { pairs, found: comparison.found, ...comparison.coverage } };
}

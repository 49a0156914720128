import { and, eq, gt, inArray, lte, ne, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { slices } from "@/db/rows";
import { claims, users } from "@/db/schema";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { chooseNext, type Hold, RESERVATIONS } from "./choose-next";

// On the database's clock, which every web process shares.
const NOW = sql`statement_timestamp()`;
const LAPSES = sql`${NOW} + interval '2 minutes'`;
const SETTLED = sql<boolean>`${claims.expiresAt} < ${LAPSES} - interval '3 seconds'`;

export type Claimed = {
  /** Reserved for the actor, in order. */
  next: string[];
  /** The names of colleagues who have the shown answer open. */
  alsoHere: string[];
  /** Unmarked answers that the actor would get, but that colleagues have open or reserved. */
  heldByOthers: number;
};

type Claimant = { assignmentId: string; userId: string; questionId: string };
type Wish = { shownId: string | null; waiting: string[]; saving: string[] };

export const areLive = (assignmentId: string) =>
  and(eq(claims.assignmentId, assignmentId), gt(claims.expiresAt, NOW));

/** Replaces one marker's claims. An assignment's claimants take turns. */
export function storeClaims(claimant: Claimant, { shownId, waiting, saving }: Wish) {
  const { assignmentId, userId, questionId } = claimant;
  const overlaps =
    questionId === WHOLE_SUBMISSION
      ? undefined
      : inArray(claims.questionId, [questionId, WHOLE_SUBMISSION]);
  return db().transaction(async (tx): Promise<Claimed> => {
    // A claim that a crash loses is made again within seconds, so nobody waits for the disk.
    await tx.execute(sql`select set_config('synchronous_commit', 'off', true),
      pg_advisory_xact_lock(hashtextextended(${`claims ${assignmentId}`}, 0))`);
    const { submissionId, hold } = claims;
    const standing = await tx
      .select({ userId: users.id, name: users.name, submissionId, hold, settled: SETTLED })
      .from(claims)
      .innerJoin(users, eq(users.id, claims.userId))
      .where(and(areLive(assignmentId), overlaps))
      .orderBy(users.name);
    const { next, heldByOthers } = chooseNext(userId, waiting, standing);

    const shown = shownId ? [shownId] : [];
    const taken = and(
      overlaps,
      inArray(submissionId, [...shown, ...next]),
      inArray(hold, RESERVATIONS),
    );
    const replaced = or(eq(claims.userId, userId), lte(claims.expiresAt, NOW), taken);
    await tx.delete(claims).where(and(eq(claims.assignmentId, assignmentId), replaced));
    const held = (ids: string[], as: Hold) =>
      ids.map((id) => ({ ...claimant, submissionId: id, hold: as, expiresAt: LAPSES }));
    const rows = [
      ...held(shown, "open"),
      ...held(next.slice(0, 1), "next"),
      ...held(next.slice(1), "spare"),
      ...held(saving, "saving"),
    ];
    for (const slice of slices(rows)) await tx.insert(claims).values(slice);

    const alsoHere = standing
      .filter((claim) => claim.userId !== userId && claim.submissionId === shownId)
      .flatMap((claim) => (claim.hold === "open" ? claim.name : []));
    return { next, alsoHere, heldByOthers };
  });
}

/** Those with a mark on its way are left to lapse, as it may yet arrive. */
export async function dropClaims(assignmentId: string, userId: string): Promise<void> {
  const theirs = and(eq(claims.assignmentId, assignmentId), eq(claims.userId, userId));
  await db()
    .delete(claims)
    .where(and(theirs, ne(claims.hold, "saving")));
}

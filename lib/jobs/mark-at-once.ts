import { and, eq, sql } from "drizzle-orm";
import pLimit from "p-limit";
import type { Transaction } from "@/db/client";
import { isAmong } from "@/db/rows";
import { runs, submissions } from "@/db/schema";
import type { Version } from "@/lib/assignments/versions";
import { AT_ONCE } from "@/lib/storage/turns";
import { grade } from "./grade";
import { storeResult } from "./store-result";

/** A quiz runs no code, so its runs are done where they are made, and wait behind no notebook. */
export async function markAtOnce(tx: Transaction, version: Version, runIds: string[]) {
  const { id, limits, allOrNothing } = runs;
  const started = await tx
    .update(runs)
    .set({ state: "running", startedAt: sql`now()` })
    .from(submissions)
    .where(and(isAmong(id, runIds), eq(submissions.id, runs.submissionId)))
    .returning({ id, limits, allOrNothing, files: submissions.files });
  const results = await pLimit(AT_ONCE).map(started, async ({ id, files, ...options }) => ({
    id,
    graded: await grade(version, files, options),
  }));
  for (const { id, graded } of results) await storeResult(id, graded, undefined, tx);
}

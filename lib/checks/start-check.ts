import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { workChecks } from "@/db/schema";
import { recordActivity } from "@/lib/activity/record";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { refuseUnopened, requireSelf, type Whose } from "@/lib/hand-in/access";
import { dropCheckJobs } from "@/lib/jobs/queue";
import { holdPlacement } from "@/lib/profiles/placement";
import { plural } from "@/lib/text/words";
import { type Allowance, minutesUntil } from "./allowance";
import { conditionsKey, isUnderWay, queueChecks } from "./queue-checks";
import {
  type CheckInput,
  findWork,
  loadSetting,
  loadStanding,
  whyNotOffered,
  whyPaused,
} from "./standing";

const BUSY = "You have a check under way in this course. Wait for it, or stop it.";

function refuseSpent({ limit, left, nextAt }: Allowance, isShared: boolean, now: Date): void {
  if (left === 0) {
    const who = isShared ? "Your team has" : "You have";
    throw new UserError(`${who} no checks left, of the ${limit} allowed.`, "conflict");
  }
  if (nextAt) {
    const wait = plural(minutesUntil(nextAt, now), "minute");
    throw new UserError(`The next check can start in ${wait}.`, "conflict");
  }
}

/** Queues a check, unless these very files have had one, or are having one, on this version. */
export async function startCheck(actor: Actor, input: CheckInput): Promise<{ isNew: boolean }> {
  const { assignmentId, enrolmentId } = input;
  const { assignment } = await requireSelf(actor, input);
  const setting = await loadSetting(db(), assignment, enrolmentId);
  const { version, terms } = setting;
  refuseUnopened(assignment, terms, new Date());
  const refusal = whyNotOffered(setting) ?? whyPaused(setting, new Date());
  if (refusal) throw new UserError(refusal, "conflict");
  const work = await findWork(db(), input);
  if (!work) throw new UserError("There is nothing to check. Choose your files first.");

  return db().transaction(async (tx) => {
    const placement = await holdPlacement(tx, assignmentId);
    // Whoever shares a limit counts and spends it in turn.
    const spender = `check ${assignmentId} ${terms.team ?? enrolmentId}`;
    await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${spender}, 0))`);
    const now = new Date();
    const standing = await loadStanding(tx, { ...setting, placement }, { enrolmentId, work, now });
    if (standing.reusable) return { isNew: false };
    if (standing.ownActive) throw new UserError(BUSY, "conflict");
    refuseSpent(standing.allowance, terms.team !== null, now);
    const [check] = await tx
      .insert(workChecks)
      .values({
        ...{ assignmentId, enrolmentId, versionId: version.id, team: terms.team, createdAt: now },
        ...{ files: work.files, digest: work.digest, conditions: conditionsKey(placement) },
      })
      .onConflictDoNothing()
      .returning({ id: workChecks.id });
    if (!check) throw new UserError(BUSY, "conflict");
    await queueChecks(tx, [check], placement);
    await recordActivity(tx, actor, input, { kind: "checked", version: version.number });
    return { isNew: true };
  });
}

/** A check that is stopped gives no result, and so uses up nothing. */
export async function stopCheck(actor: Actor, whose: Whose): Promise<void> {
  await requireSelf(actor, whose);
  const { id, assignmentId, enrolmentId } = workChecks;
  const stopped = await db()
    .update(workChecks)
    .set({ state: "cancelled", finishedAt: sql`now()` })
    .where(
      and(eq(assignmentId, whose.assignmentId), eq(enrolmentId, whose.enrolmentId), isUnderWay),
    )
    .returning({ id });
  // Apart, as a worker locks its job before its check. A job that is left finds nothing to do.
  for (const check of stopped) await dropCheckJobs(db(), [check.id]);
}

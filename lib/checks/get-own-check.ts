import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { workChecks } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { requireStudentSide } from "@/lib/hand-in/access";
import { phaseAt } from "@/lib/marks/dates";
import { minutesUntil } from "./allowance";
import { placeInQueue } from "./queue-checks";
import {
  type CheckInput,
  findWork,
  loadSetting,
  loadStanding,
  whyNotOffered,
  whyPaused,
} from "./standing";

type Listed = NonNullable<Awaited<ReturnType<typeof loadStanding>>["latest"]>;

/** Never the failure's own words, which may quote the source or the server. */
async function describeCheck({ id, stale, isOwn, createdAt }: Listed, pool: string) {
  const { state, progress, report, fault, files } = workChecks;
  const [check] = await db()
    .select({ state, progress, report, fault, files })
    .from(workChecks)
    .where(eq(workChecks.id, id));
  if (!check) return null;
  return {
    ...check,
    files: check.files.map(({ path }) => path),
    startedAt: createdAt.toISOString(),
    stale: stale ?? null,
    isOwn,
    queue: check.state === "queued" ? await placeInQueue(id, pool) : null,
  };
}

export type OwnCheck = NonNullable<Awaited<ReturnType<typeof getOwnCheck>>>;
export type ShownCheck = NonNullable<OwnCheck["check"]>;

/**
 * The check to show beside these files, and what is left. Null where there are no checks, and for
 * staff: a result quotes work that may not be handed in, or that is being marked anonymously.
 */
export async function getOwnCheck(actor: Actor, input: CheckInput) {
  const { assignment, isOwn } = await requireStudentSide(actor, input);
  if (!isOwn || !assignment.publishedAt) return null;
  const [{ enrolmentId }, now] = [input, new Date()];
  const setting = await loadSetting(db(), assignment, enrolmentId);
  const { terms, placement } = setting;
  const isEarly = phaseAt(terms.dates, now.toISOString()) === "not_open";
  if (isEarly || terms.dropped || whyNotOffered(setting)) return null;
  const work = await findWork(db(), input);
  const standing = await loadStanding(db(), setting, { enrolmentId, work, now });
  const { allowance, ownActive, reusable, latest } = standing;
  const shown = ownActive ?? reusable ?? latest;
  return {
    ...allowance,
    minutesToWait: allowance.nextAt ? minutesUntil(allowance.nextAt, now) : null,
    isShared: terms.team !== null,
    paused: whyPaused(setting, now) ?? null,
    work: work ? { attempt: work.attempt } : null,
    check: shown ? await describeCheck(shown, placement.pool) : null,
  };
}

import { z } from "zod";
import { UserError } from "@/lib/errors";
import { type Dates, dueOrCutoff, isAfter } from "@/lib/marks/dates";
import { formatInstant } from "@/lib/text/time";
import { daysLater, readClock, wallClockSchema } from "./clock";
import { refuseClassOrder } from "./order";
import type { TermsRow } from "./resolve-terms";
import { isoOf } from "./rules";

const DAYS = "Give the days as a whole number from 1 to 365.";

export const daysSchema = z.int({ error: DAYS }).min(1, DAYS).max(365, DAYS);

export const extensionSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("none") }),
  z.object({ kind: z.literal("days"), days: daysSchema }),
  z.object({
    kind: z.literal("until"),
    dueAt: wallClockSchema,
    cutoffAt: wallClockSchema.nullish(),
  }),
]);

export type Extending = z.output<typeof extensionSchema>;
type Extended = Pick<TermsRow, "extendedDueAt" | "extendedCutoffAt">;

type Student = {
  name: string;
  /** As they are now, and as they would be with no extension. */
  dates: Dates;
  without: Dates;
  held?: Extended;
};

function until(
  wanted: Extract<Extending, { kind: "until" }>,
  { without, held }: Student,
  timeZone: string,
): Extended {
  const read = (wall: string, kept: Date | null = null) =>
    readClock(wall, timeZone, "second", isoOf(kept));
  const due = read(wanted.dueAt, held?.extendedDueAt);
  const cutoff = wanted.cutoffAt ? read(wanted.cutoffAt, held?.extendedCutoffAt) : null;
  refuseClassOrder({ opensAt: null, dueAt: isoOf(due), cutoffAt: isoOf(cutoff) }, timeZone);
  // With no due time, the cut-off is the deadline.
  return without.dueAt
    ? { extendedDueAt: due, extendedCutoffAt: cutoff }
    : { extendedDueAt: null, extendedCutoffAt: cutoff ?? due };
}

const passes = (time: Date | null, end: string | null) =>
  time !== null && end !== null && isAfter(time.toISOString(), end);

/**
 * What to store for one student. Alone, they get the time that was typed, even if it shortens an
 * extension. In a selection nobody loses time, and only what lengthens is given.
 */
export function extend(
  wanted: Extending,
  student: Student,
  { timeZone, alone }: { timeZone: string; alone: boolean },
): Partial<Extended> {
  if (wanted.kind === "none") return { extendedDueAt: null, extendedCutoffAt: null };
  const { name, dates, without } = student;
  const deadline = dueOrCutoff(without);
  if (!deadline) {
    if (alone) throw new UserError(`${name} has no due time or cut-off to extend.`);
    return {};
  }
  if (wanted.kind === "days") {
    const moved = (end: string | null) => (end ? daysLater(end, wanted.days, timeZone) : null);
    return { extendedDueAt: moved(dates.dueAt), extendedCutoffAt: moved(dates.cutoffAt) };
  }
  const { extendedDueAt, extendedCutoffAt } = until(wanted, student, timeZone);
  const now = alone ? without : dates;
  const longer = {
    ...(passes(extendedDueAt, now.dueAt) && { extendedDueAt }),
    ...(passes(extendedCutoffAt, now.cutoffAt) && { extendedCutoffAt }),
  };
  if (!alone) return longer;
  if (Object.keys(longer).length > 0) return { extendedDueAt, extendedCutoffAt };
  const when = formatInstant(deadline, timeZone);
  throw new UserError(`${name} has until ${when} anyway. An extension must end later than that.`);
}

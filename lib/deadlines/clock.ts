import { tzOffset } from "@date-fns/tz";
import { z } from "zod";
import type { Dates } from "@/lib/marks/dates";
import { toWallClock } from "@/lib/text/time";

const DAY_MS = 86_400_000;

/** `YYYY-MM-DDTHH:mm`, on the course's clock. */
export const wallClockSchema = z.iso
  .datetime({ local: true, precision: -1, error: "Give a date and a time." })
  .refine((text) => !text.endsWith("Z"), "Give the time on the course's clock, with no zone.")
  .refine((text) => text.startsWith("2"), "Give a year from 2000 to 2999.");

/** Which of two instants is meant, where the clocks go back and show a time twice. */
export type Turn = "first" | "second";

/** Students get the benefit of the doubt. */
export const TURNS: Record<keyof Dates, Turn> = {
  opensAt: "first",
  dueAt: "second",
  cutoffAt: "second",
};

const offsetAt = (ms: number, timeZone: string) => tzOffset(timeZone, new Date(ms)) * 60_000;

/** `face` is what the clock shows, as if it were UTC. One that is skipped moves on with the clocks. */
function readFace(face: number, timeZone: string) {
  const byOldOffset = face - offsetAt(face - DAY_MS, timeZone);
  const byNewOffset = face - offsetAt(face + DAY_MS, timeZone);
  const [first = byOldOffset, second = first] = [byOldOffset, byNewOffset].filter(
    (ms) => ms + offsetAt(ms, timeZone) === face,
  );
  return { first: new Date(first), second: new Date(second) };
}

/** A form shows no seconds, so a `held` instant that reads the same is kept, seconds and all. */
export function readClock(wall: string, timeZone: string, turn: Turn, held?: string | null): Date {
  if (held && toWallClock(held, timeZone) === wall) return new Date(held);
  return readFace(Date.parse(`${wall}Z`), timeZone)[turn];
}

/** The same time on that zone's clock, so many days on. */
export function daysLater(instant: string, days: number, timeZone: string): Date {
  const ms = Date.parse(instant);
  return readFace(ms + offsetAt(ms, timeZone) + days * DAY_MS, timeZone).second;
}

/** What to tell somebody who has typed a time that the clocks skip or repeat. */
export function clockNote(wall: string, timeZone: string, turn: Turn): string | undefined {
  if (!wallClockSchema.safeParse(wall).success) return undefined;
  const { first, second } = readFace(Date.parse(`${wall}Z`), timeZone);
  const [typed, shown] = [wall, toWallClock(first.toISOString(), timeZone)].map((text) =>
    text.slice(11),
  );
  if (shown !== typed) return `The clocks skip ${typed} that day, so this will be ${shown}.`;
  return first < second
    ? `The clocks show ${typed} twice that day. This is the ${turn}.`
    : undefined;
}

import { toWallClock } from "@/lib/text/time";

/** As a `datetime-local` field holds it. */
export const wallOf = (instant: string | null | undefined, timeZone: string): string =>
  instant ? toWallClock(instant, timeZone) : "";

/**
 * The fields of a form that differ from how it opened, with what the server then held in them.
 * Sending no more than that leaves a colleague's changes to the others alone.
 */
export function editsOf<Fields extends object>(opened: Fields, now: Fields, held: object) {
  const keys = (Object.keys(now) as (keyof Fields)[]).filter(
    (key) => JSON.stringify(now[key]) !== JSON.stringify(opened[key]),
  );
  const pick = (from: object) =>
    Object.fromEntries(Object.entries(from).filter(([key]) => keys.includes(key as keyof Fields)));
  return keys.length > 0 ? { change: pick(now) as Partial<Fields>, seen: pick(held) } : undefined;
}

import { TZDate } from "@date-fns/tz";

/** Reads `YYYY-MM-DDTHH:mm` as a clock in that zone shows it. */
export function fromWallClock(wallClock: string, timeZone: string): Date {
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0] = wallClock.split(/\D/).map(Number);
  return new Date(new TZDate(year, month - 1, day, hour, minute, timeZone).getTime());
}

export const toWallClock = (instant: string, timeZone: string): string =>
  new TZDate(instant, timeZone).toISOString().slice(0, 16);

/** 23:59 on that zone's clock, so many days after the day of `instant`. */
export function endOfDayAfter(instant: string, days: number, timeZone: string): string {
  const day = new TZDate(instant, timeZone);
  const end = new TZDate(day.getFullYear(), day.getMonth(), day.getDate() + days, 23, 59, timeZone);
  return new Date(end.getTime()).toISOString();
}

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** Spelt out here, as Node's and browsers' locale data differ and React needs them to agree. */
export function formatInstant(instant: string, timeZone: string): string {
  const [year, month, day, hour, minute] = toWallClock(instant, timeZone).split(/\D/);
  return `${Number(day)} ${MONTHS[Number(month) - 1]} ${year}, ${hour}:${minute}`;
}

/** In the largest unit of which there are at least two. */
export function formatDuration(seconds: number): string {
  const units = [
    ["days", 86_400],
    ["h", 3600],
    ["min", 60],
  ] as const;
  const [unit, size] = units.find(([, length]) => seconds >= 2 * length) ?? ["s", 1];
  return `${Math.max(0, Math.floor(seconds / size))} ${unit}`;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
}

export const localTimeZone = (): string =>
  Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC";

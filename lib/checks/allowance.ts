import { z } from "zod";

const whole = (most: number, error: string) =>
  z.int({ error }).min(1, { error }).max(most, { error }).nullable().optional();

/** Left out, each stays as it is. Null is no limit, or no wait. */
export const checkSettingsShape = {
  checksOn: z.boolean().optional(),
  checkLimit: whole(1000, "The number of checks must be a whole number from 1 to 1,000."),
  checkWaitMinutes: whole(
    10_080,
    "The wait between checks must be a whole number of minutes, from 1 to 10,080.",
  ),
};

export type CheckRules = { checkLimit: number | null; checkWaitMinutes: number | null };

export type Allowance = {
  limit: number | null;
  left: number | null;
  waitMinutes: number | null;
  /** When the wait is over. Null if there is none now, or nothing to wait for. */
  nextAt: string | null;
};

/** `used` are the times of the checks that count. */
export function allowanceOf(rules: CheckRules, used: Date[], now: Date): Allowance {
  const { checkLimit: limit, checkWaitMinutes: waitMinutes } = rules;
  const left = limit === null ? null : Math.max(0, limit - used.length);
  const last = used.reduce((latest, time) => Math.max(latest, time.getTime()), -Infinity);
  const next = last + (waitMinutes ?? 0) * 60_000;
  const isWaiting = waitMinutes !== null && left !== 0 && next > now.getTime();
  return { limit, left, waitMinutes, nextAt: isWaiting ? new Date(next).toISOString() : null };
}

export const minutesUntil = (instant: string, now: Date): number =>
  Math.max(1, Math.ceil((Date.parse(instant) - now.getTime()) / 60_000));

import type { Dates } from "@/lib/marks/dates";

/** Stored. */
export type Seen = {
  dates: Dates;
  /** Null while there is none for them to read. */
  feedback: { total: number | null; correctedOn: string | null } | null;
};

export type News =
  | { kind: "release" }
  | { kind: "date"; which: keyof Dates; from: string | null; to: string | null }
  | { kind: "feedback" | "feedback_changed" };

const isSameTime = (a: string | null, b: string | null) =>
  (a && Date.parse(a)) === (b && Date.parse(b));

/** What has changed for a student. An opening time that has passed either way is no news. */
export function newsSince(seen: Seen, latest: Seen, now: Date): News[] {
  const isAhead = (time: string | null) => time !== null && Date.parse(time) > now.getTime();
  const dates = (["opensAt", "dueAt", "cutoffAt"] as const)
    .map((which) => ({ which, from: seen.dates[which], to: latest.dates[which] }))
    .filter(({ from, to }) => !isSameTime(from, to))
    .filter(({ which, from, to }) => which !== "opensAt" || isAhead(from) || isAhead(to))
    .map((move): News => ({ kind: "date", ...move }));
  const [before, after] = [seen.feedback, latest.feedback];
  if (!after) return dates;
  if (!before) return [...dates, { kind: "feedback" }];
  const isChanged = before.total !== after.total || before.correctedOn !== after.correctedOn;
  return isChanged ? [...dates, { kind: "feedback_changed" }] : dates;
}

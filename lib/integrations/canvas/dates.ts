import type { DateOverride, Dates } from "@/lib/marks/dates";
import type { Fields } from "./client";
import type { CanvasOverride } from "./replies";

type Times = Pick<CanvasOverride, "unlock_at" | "due_at" | "lock_at">;

const NAMES = { opensAt: "unlock_at", dueAt: "due_at", cutoffAt: "lock_at" } as const;
export const DATE_KEYS = Object.keys(NAMES) as (keyof Dates)[];

/** Only the dates that are set or removed. */
export const overriddenIn = (times: Times): DateOverride =>
  Object.fromEntries(
    DATE_KEYS.map((key) => [key, times[NAMES[key]]]).filter(([, time]) => time !== undefined),
  );

export const datesIn = (times: Times): Dates => ({
  ...{ opensAt: null, dueAt: null, cutoffAt: null },
  ...overriddenIn(times),
});

export const dateFields = (wrapper: string, dates: DateOverride): Fields =>
  Object.fromEntries(DATE_KEYS.map((key) => [`${wrapper}[${NAMES[key]}]`, dates[key]]));

export type Member = { id: string; sectionIds: string[]; groupId?: string };

export const overridesOf = (overrides: CanvasOverride[], { id, sectionIds, groupId }: Member) =>
  overrides.filter(
    ({ student_ids, group_id, course_section_id }) =>
      student_ids?.includes(id) ||
      (group_id && group_id === groupId) ||
      (course_section_id && sectionIds.includes(course_section_id)),
  );

/**
 * As Canvas does it, date by date: the student's own override, or else the most generous of their
 * group's and sections', where no date at all is the most generous. The class's date is no rival.
 */
export function resolveDates(base: Dates, applying: CanvasOverride[]): Dates {
  const resolve = (key: keyof Dates) => {
    const setting = applying.filter((each) => each[NAMES[key]] !== undefined);
    const own = setting.filter(({ student_ids }) => student_ids);
    const times = (own.length > 0 ? own : setting).map((each) => each[NAMES[key]]);
    if (times.length === 0) return base[key];
    return times.includes(null) ? null : (times.sort().at(key === "opensAt" ? 0 : -1) ?? null);
  };
  return { opensAt: resolve("opensAt"), dueAt: resolve("dueAt"), cutoffAt: resolve("cutoffAt") };
}

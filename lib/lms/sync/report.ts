import type { DateOverride } from "@/lib/marks/dates";
import { formatInstant } from "@/lib/text/time";

export type SyncOutcome = "refused" | "dropped" | "added" | "changed" | "sent" | "unchanged";

/** `part` is the roster or an assignment, and `about` a student, a section or the class. */
export type SyncLine = { part: string; about: string; outcome: SyncOutcome; detail?: string };

export type SyncReport = {
  lines: SyncLine[];
  notes: string[];
  /** How many students seem to have left, who are too many to drop unasked. */
  heldDrops: number;
};

export const ROSTER = "Roster";

export const isChange = ({ outcome }: SyncLine): boolean =>
  outcome !== "unchanged" && outcome !== "refused";

/** A second try finds unchanged what the first one changed, and must still report it. */
export function withEarlier(lines: SyncLine[], earlier: SyncLine[] = []): SyncLine[] {
  const keyOf = ({ part, about }: SyncLine) => JSON.stringify([part, about]);
  const changes = earlier.filter(isChange);
  const changed = new Set(changes.map(keyOf));
  return [...changes, ...lines.filter((l) => l.outcome !== "unchanged" || !changed.has(keyOf(l)))];
}

const DATE_NAMES = { opensAt: "opens", dueAt: "due", cutoffAt: "cut-off" } as const;

export const DATE_FIELDS = Object.keys(DATE_NAMES) as (keyof typeof DATE_NAMES)[];

export const describeDates = (dates: DateOverride, timeZone: string): string =>
  DATE_FIELDS.flatMap((field) => {
    const date = dates[field];
    if (date === undefined) return [];
    return `${DATE_NAMES[field]} ${date ? formatInstant(date, timeZone) : "not set"}`;
  }).join("; ");

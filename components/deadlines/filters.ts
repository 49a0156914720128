import type { DeadlineRow } from "@/lib/deadlines/get-deadlines";

function hasException({ dates, excused, granted }: DeadlineRow): boolean {
  const { extension, adjustment, waived, chosenSubmissionId, note } = granted;
  const hasOwnDates = dates.reason !== "class" && dates.reason !== "section";
  const grants = [extension.dueAt, extension.cutoffAt, adjustment.points, chosenSubmissionId, note];
  return hasOwnDates || excused || waived || grants.some(Boolean);
}

type Filter = { name: string; keeps: (row: DeadlineRow) => boolean; needsWork?: boolean };

export const FILTERS = {
  all: { name: "Everyone", keeps: () => true },
  late: { name: "Late", keeps: ({ work }) => Boolean(work?.late), needsWork: true },
  missing: { name: "Missing", keeps: ({ work }) => work?.state === "missing", needsWork: true },
  exceptions: { name: "With exceptions", keeps: hasException },
  teams: { name: "Team to check", keeps: ({ work }) => Boolean(work?.flag), needsWork: true },
} satisfies Record<string, Filter>;

export type FilterKey = keyof typeof FILTERS;

import { type Bin, isInBin } from "@/lib/marks/statistics";
import { STATUS_NAMES } from "@/lib/marks/statuses";
import type { SubmissionRow } from "@/lib/submissions/list-submissions";

type Filter = { key: string; name: string; keeps: (row: SubmissionRow) => boolean };

export const FILTERS: Filter[] = [
  ...Object.entries(STATUS_NAMES).map(([key, name]) => ({
    key,
    name,
    keeps: ({ submission, grade }: SubmissionRow) =>
      grade?.state !== "excused" && (submission?.status ?? "missing") === key,
  })),
  {
    key: "repaired",
    name: "Repaired",
    keeps: ({ submission }) => Boolean(submission?.repairs.length),
  },
  { key: "late", name: "Late", keeps: ({ submission }) => Boolean(submission?.late) },
  { key: "excused", name: "Excused", keeps: ({ grade }) => grade?.state === "excused" },
  { key: "draft", name: "Draft", keeps: ({ submission }) => Boolean(submission?.draft) },
];

export const CHARTS = [
  { part: "auto", title: "Automatic" },
  { part: "manual", title: "Manual" },
  { part: "total", title: "Total" },
] as const;

export type PickedBar = (typeof CHARTS)[number] & { bin: Bin };

export function isInBar({ part, bin }: PickedBar, { submission }: SubmissionRow): boolean {
  const value = submission?.[part] ?? null;
  return value !== null && isInBin(bin, value);
}

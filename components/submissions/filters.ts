import { STATUS_NAMES } from "@/lib/marks/statuses";
import type { SubmissionRow } from "@/lib/submissions/list-submissions";

type Filter = { key: string; name: string; keeps: (row: SubmissionRow) => boolean };

export const FILTERS: Filter[] = [
  ...Object.entries(STATUS_NAMES).map(([key, name]) => ({
    key,
    name,
    keeps: ({ submission }: SubmissionRow) => (submission?.status ?? "missing") === key,
  })),
  {
    key: "repaired",
    name: "Repaired",
    keeps: ({ submission }) => Boolean(submission?.repairs.length),
  },
  { key: "late", name: "Late", keeps: ({ submission }) => Boolean(submission?.late) },
  { key: "draft", name: "Draft in Moodle", keeps: ({ submission }) => Boolean(submission?.draft) },
];

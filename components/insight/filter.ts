import type { Errors } from "@/lib/insight/get-errors";
import type { AnswerRow, QuestionInsight } from "@/lib/insight/get-question-insight";
import { type Bin, isInBin } from "@/lib/marks/statistics";
import { describeBin } from "../submissions/bin-buttons";

/** One at a time, so that what was pressed always counts the rows that are shown. */
export type Filter =
  | { by: "bar"; bin: Bin }
  | { by: "unmarked"; id?: undefined }
  | { by: "error" | "item" | "marker"; id: string };

export type Filtering = { filter: Filter | undefined; onFilter: (filter?: Filter) => void };

type Applied = { name: string; keeps: (answer: AnswerRow) => boolean };

export function applyFilter(filter: Filter, question: QuestionInsight, errors: Errors): Applied {
  switch (filter.by) {
    case "bar":
      return {
        name: `Points: ${describeBin(filter.bin)}`,
        keeps: ({ points }) => points !== null && isInBin(filter.bin, points),
      };
    case "unmarked":
      return { name: "Not marked", keeps: ({ points }) => points === null };
    case "error": {
      const error = errors.find(({ label }) => label === filter.id);
      const ids = new Set(error?.submissionIds);
      return { name: filter.id, keeps: ({ id }) => ids.has(id) };
    }
    case "item": {
      const at = question.items.findIndex(({ id }) => id === filter.id);
      const name = at < 0 ? "A removed rubric item" : `Rubric item ${at + 1}`;
      return { name, keeps: ({ ticked }) => ticked.includes(at) };
    }
    case "marker": {
      const marker = question.markers.find(({ id }) => id === filter.id);
      const name = `Marked by ${marker?.name ?? "somebody with no marks left"}`;
      return { name, keeps: ({ markerId }) => markerId === filter.id };
    }
  }
}

/** To be spread on the button that turns this filter on and off. */
export function toggleOf({ filter, onFilter }: Filtering, own: Exclude<Filter, { by: "bar" }>) {
  const isOn = filter?.by === own.by && filter.id === own.id;
  return { "aria-pressed": isOn, onClick: () => onFilter(isOn ? undefined : own) };
}

import { plural } from "@/lib/text/words";

export type CarriedCounts = { carried: number; flagged: number };

export const sumCarried = (all: (CarriedCounts | undefined)[]): CarriedCounts => ({
  carried: all.reduce((sum, counts) => sum + (counts?.carried ?? 0), 0),
  flagged: all.reduce((sum, counts) => sum + (counts?.flagged ?? 0), 0),
});

/** A sentence for an import's report, or nothing if no earlier attempt had been marked. */
export function describeCarried({ carried, flagged }: CarriedCounts): string {
  const parts = [
    carried > 0 && `${plural(carried, "mark")} carried over`,
    flagged > 0 && `${plural(flagged, "answer")} flagged to mark again`,
  ].filter(Boolean);
  return parts.length > 0 ? `${parts.join(", ")}.` : "";
}

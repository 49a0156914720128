import type { Correction } from "@/lib/render/types";
import { Badge } from "../ui/badge";
import { MarkMove } from "./mark-move";

/** The last change to an assignment's marks, on a student's home page. */
export function CorrectionHint(correction: Correction) {
  const { when, note, before, after, questions, isBeforeSteps } = correction;
  return (
    <div className="flex w-full flex-col gap-1 text-xs">
      <p className="flex flex-wrap items-center gap-1.5 text-muted">
        <Badge tone="accent">{after ? "Marks changed" : "Marks may change"}</Badge>
        The assignment was corrected on {when}.{!after && " Your work will be marked again."}
      </p>
      {note && <p className="whitespace-pre-line wrap-anywhere">{note}</p>}
      {after && (
        <ul className="flex flex-wrap gap-x-4 gap-y-0.5">
          {[
            { id: isBeforeSteps ? "Earned by the work" : "Total", before, after },
            ...questions,
          ].map((move, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a question may be called Total
            <li key={index}>
              <MarkMove {...move} />
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

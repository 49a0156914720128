import { Check, CircleAlert } from "lucide-react";
import type { SheetQuestion } from "@/lib/quizzes/sheet";
import { Spinner } from "../ui/progress";
import { isClash, type Snapshot } from "./answer-store";
import { anchorOf } from "./question-field";

type Props = { snapshot: Snapshot; questions: SheetQuestion[] };

export function SaveState({ snapshot, questions }: Props) {
  const { edits, failure } = snapshot;
  const clash = questions.find(({ id }) => {
    const edit = edits.get(id);
    return edit && isClash(snapshot, edit);
  });
  const isStuck = edits.size > 0 && (clash || failure);
  return (
    <div role="status" aria-label="Saving" className="flex items-center gap-1.5 text-muted">
      {isStuck ? (
        <span className="flex gap-1.5 font-medium text-bad">
          <CircleAlert size={14} className="mt-0.75 shrink-0" />
          {clash ? (
            <a className="underline" href={`#${anchorOf(clash)}`}>
              Not saved: see question {clash.number}
            </a>
          ) : (
            `Not saved. ${failure?.message} Trying again.`
          )}
        </span>
      ) : (
        <>
          {edits.size > 0 ? <Spinner /> : <Check size={14} className="text-good" />}
          {edits.size > 0 ? "Saving…" : "All saved"}
        </>
      )}
    </div>
  );
}

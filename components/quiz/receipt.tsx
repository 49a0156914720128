import { CircleCheck, Lock } from "lucide-react";
import { useEffect, useRef } from "react";
import { isGiven } from "@/lib/quizzes/answer";
import { formatDuration, formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { useCourse } from "../shell/course-context";
import { Notice } from "../ui/notice";
import { Empty } from "../ui/page";
import type { Snapshot } from "./answer-store";

/** What a student sees once they can answer no longer. */
export function Receipt({ snapshot, questions }: { snapshot: Snapshot; questions: number }) {
  const { timeZone } = useCourse();
  const { receipt, answers, dates, phase } = snapshot.server;
  const unsaved = [...snapshot.edits.values()];
  const top = useRef<HTMLDivElement>(null);
  // The button that had the focus has gone.
  useEffect(() => top.current?.focus(), []);
  const late = receipt?.lateSeconds
    ? `, ${formatDuration(receipt.lateSeconds)} after the due date`
    : "";
  const when = receipt && formatInstant(receipt.at, timeZone) + late;
  const given = Object.values(answers).filter(isGiven).length;
  const count = `${given} of ${plural(questions, "question")}`;
  const said = {
    student: `Your answers to ${count} were received on ${when}.`,
    closing: `The quiz closed, and your answers to ${count} were handed in as last saved on ${when}.`,
    staff: `Your instructor entered your answers on ${when}.`,
  };
  return (
    <div ref={top} tabIndex={-1} className="flex flex-col gap-3 outline-none">
      {receipt ? (
        <Empty icon={CircleCheck} title="Handed in">
          {said[receipt.by]} Marks show in your list of assignments once they are released.
        </Empty>
      ) : phase === "not_open" && dates.opensAt ? (
        <Empty icon={Lock} title="This quiz is not open yet">
          It opens for you on {formatInstant(dates.opensAt, timeZone)}.
        </Empty>
      ) : (
        <Empty icon={Lock} title="This quiz is closed">
          {phase === "closed" && given > 0
            ? `Your answers to ${count} are saved. They are handed in as they stand when the quiz is collected.`
            : "Nothing was handed in."}
        </Empty>
      )}
      {unsaved.length > 0 && (
        <Notice tone="bad">
          <p>
            Your last change to {plural(unsaved.length, "answer")} did not reach the server in time.
            It is kept in this browser: tell your instructor, who can let you go on.
          </p>
          {unsaved.map(({ stamp, written }) => (
            <p key={stamp} className="mt-2 whitespace-pre-wrap text-ink empty:hidden">
              {written}
            </p>
          ))}
        </Notice>
      )}
    </div>
  );
}

import { useState } from "react";
import type { Accepted } from "@/lib/suggestions/accept";
import type { SuggestionList } from "@/lib/suggestions/list-suggestions";
import { plural } from "@/lib/text/words";
import { Nothing, Section } from "../admin/section";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { AcceptDialog } from "./accept-dialog";
import { type Open, OpenTable } from "./open-table";
import { QuestionOptions } from "./question-options";
import { describeAccepted } from "./words";

type Props = { assignmentId: string; list: SuggestionList; isBusy: boolean };

/** The suggestions for unmarked answers, to read and accept in bulk. */
export function OpenList({ assignmentId, list: { open, stale, questionIds }, isBusy }: Props) {
  const [questionId, setQuestionId] = useState("");
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  // As they were when the dialog opened, so that what is confirmed is what is sent.
  const [confirming, setConfirming] = useState<Open[]>();
  const [done, setDone] = useState<Accepted>();
  const rows = open.filter((row) => !questionId || row.questionId === questionId);
  const chosen = rows.filter(({ id }) => ticked.has(id));
  const tools = open.length > 0 && (
    <div className="flex min-w-0 items-center gap-2 pl-3">
      <select
        aria-label="Question to accept"
        className="control max-w-44 min-w-0"
        value={questionId}
        onChange={({ target }) => setQuestionId(target.value)}
      >
        <QuestionOptions ids={questionIds} />
      </select>
      <Button disabled={chosen.length === 0} onClick={() => setConfirming(chosen)}>
        Accept{chosen.length > 0 && ` ${chosen.length}`}
      </Button>
    </div>
  );
  return (
    <Section title="To accept" action={tools}>
      {done && <Notice tone={done.accepted > 0 ? "good" : "warn"}>{describeAccepted(done)}</Notice>}
      {rows.length > 0 ? (
        <OpenTable key={questionId} {...{ assignmentId, rows, ticked }} onTick={setTicked} />
      ) : (
        <Nothing>
          {isBusy
            ? "Suggestions appear here as they arrive."
            : "No suggestion is waiting for a marker."}
        </Nothing>
      )}
      {stale > 0 && (
        <p className="text-xs text-muted">
          Not shown: {plural(stale, "suggestion")} from before a change to the source, the rubric or
          the run's result. Getting suggestions again replaces what is out of date.
        </p>
      )}
      {confirming && (
        <AcceptDialog
          assignmentId={assignmentId}
          rows={confirming}
          onClose={() => setConfirming(undefined)}
          onDone={(accepted) => {
            setDone(accepted);
            setTicked(new Set());
            setConfirming(undefined);
          }}
        />
      )}
    </Section>
  );
}

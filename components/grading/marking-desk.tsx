import { useQuery } from "@tanstack/react-query";
import { useCallback, useDeferredValue, useEffect } from "react";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import type { Pile, Script } from "@/lib/grading/get-scripts";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { markSheetQuery } from "../data/queries";
import type { AssignmentChoice } from "../shell/assignment-picker";
import { StatusBadge } from "../ui/badge";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { NotebookPane } from "./answer/notebook-pane";
import { DeskNotices } from "./desk-notices";
import { GradingBar } from "./grading-bar";
import { GradingToolbar } from "./grading-toolbar";
import { KeepReady } from "./keep-ready";
import { KeysHelp } from "./keys/keys-help";
import { useDeskKeys } from "./keys/use-desk-keys";
import { useKeysOn } from "./keys/use-shortcuts";
import { MarksPanel } from "./panel/marks-panel";
import { type Place, usePlace } from "./place";
import type { Target } from "./saving/drafts";
import { useEdits } from "./saving/drafts-context";
import { SaveStatus } from "./saving/save-status";
import { isInScope, isReview, isUnmarked, pickedBy } from "./scripts";
import { SubmissionMenu } from "./submission-menu";
import { useMoves } from "./use-moves";

type Props = AssignmentChoice & { pile: Pile; first: Place; isLeaving: boolean };

/** By student, the question that this submission was opened for. */
function opening(sheet: MarkSheet, script: Script | undefined, place: Place): string | undefined {
  const picked = place.only ? pickedBy(script, place.only) : [];
  if (isReview(place)) return picked.find((id) => id !== WHOLE_SUBMISSION);
  const sole = sheet.questions.length === 1 ? sheet.questions[0]?.id : undefined;
  return sheet.wanted.find((id) => picked.includes(id)) ?? sheet.wanted[0] ?? sole;
}

export function MarkingDesk({ pile, first, isLeaving, ...choice }: Props) {
  const assignmentId = choice.chosenId;
  const [place, move] = usePlace(assignmentId, first, isLeaving);
  const { submission: shownId, question } = place;
  const moves = useMoves(assignmentId, pile.scripts, place, move);
  const script = pile.scripts.find(({ id }) => id === shownId);
  const loaded = useQuery({ ...markSheetQuery(shownId ?? ""), enabled: shownId !== undefined });
  const sheet = loaded.data?.assignmentId === assignmentId ? loaded.data : undefined;
  const error = loaded.data ? new Error("That submission is in another assignment.") : loaded.error;
  // Deferred, so that loading the new neighbours does not hold up this submission's paint.
  const nearby = useDeferredValue(moves.nearby.join());

  // The marker stays on the same question from one student to the next.
  const openedAt = sheet && !question && !place.at && opening(sheet, script, place);
  if (openedAt) move({ at: openedAt });
  const activeId = question ?? place.at;
  const activate = useCallback((at: string) => move({ at }), [move]);

  function goTo({ submissionId, questionId }: Target): void {
    const asked = questionId === WHOLE_SUBMISSION ? undefined : questionId;
    moves.returnTo(submissionId, question ? { question: asked } : { at: asked });
  }
  const canShow = ({ submissionId, questionId }: Target) =>
    pile.scripts.some(({ id }) => id === submissionId) &&
    (questionId === WHOLE_SUBMISSION || pile.questions.some(({ id }) => id === questionId));

  const { undo } = useEdits();
  useEffect(() => () => undo.forget(), [undo]);
  const carryOn = useDeskKeys({ sheet, place, moves, move, goTo });
  const inScope = pile.scripts.filter((each) => isInScope(each, place));
  const progress = (
    <>
      <span className="hidden text-muted tabular-nums lg:inline">
        {inScope.filter((each) => !isUnmarked(each, place)).length} of {inScope.length} marked
      </span>
      <SaveStatus canShow={canShow} onShow={goTo} />
    </>
  );

  return (
    <main
      id="content"
      data-fills-window
      data-keys={useKeysOn()}
      className="flex min-h-0 flex-1 flex-col"
    >
      <h1 className="sr-only">Grading {script?.name}</h1>
      <GradingBar {...choice} aside={progress} />
      <GradingToolbar pile={pile} script={script} place={place} moves={moves} onMove={move}>
        {sheet && !question && <StatusBadge status={sheet.status} />}
        <KeysHelp />
        {sheet && (
          <SubmissionMenu
            assignmentId={assignmentId}
            submissionId={sheet.submissionId}
            studentId={script?.studentId}
            anonymous={pile.anonymous}
            isQuiz={pile.isQuiz}
          />
        )}
      </GradingToolbar>
      <DeskNotices
        moves={moves}
        isStale={Boolean(sheet && !script)}
        isFilterEmpty={inScope.length === 0}
      />
      {[...new Set(nearby.split(","))].map((id) => id && <KeepReady key={id} submissionId={id} />)}
      {sheet ? (
        <div
          data-pauses-keys={moves.seeking || undefined}
          className="flex min-h-0 flex-1 flex-col md:flex-row"
        >
          <NotebookPane
            isQuiz={pile.isQuiz}
            sheet={sheet}
            activeId={activeId}
            view={question ? (place.whole ? "whole" : "answer") : "student"}
            showChanges={place.diff !== undefined}
            onActivate={activate}
          />
          <MarksPanel
            sheet={sheet}
            activeId={activeId}
            alone={question !== undefined}
            appealed={script?.appealed}
            onActivate={activate}
            onCarryOn={carryOn}
            onGroupMarked={moves.renewClaims}
          />
        </div>
      ) : (
        <div className="p-6">
          {error ? <ErrorNotice error={error} /> : <Loading>Loading the submission…</Loading>}
        </div>
      )}
    </main>
  );
}

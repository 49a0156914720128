import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useDeferredValue, useEffect, useRef, useState } from "react";
import type { Script } from "@/lib/grading/get-scripts";
import { markSheetQuery } from "../data/queries";
import type { AssignmentChoice } from "../shell/assignment-picker";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { GradingToolbar } from "./grading-toolbar";
import { KeepReady } from "./keep-ready";
import { MarksPanel } from "./marks-panel";
import { NotebookPane } from "./notebook-pane";
import { needsMarker, nextUnmarked } from "./scripts";
import { focusPoints, useMarkingKeys } from "./use-marking-keys";

type Props = AssignmentChoice & { scripts: Script[]; start: Script };

export function MarkingDesk({ scripts, start, ...choice }: Props) {
  const [shownId, setShownId] = useState(useSearchParams().get("submission") ?? start.id);
  const script = scripts.find(({ id }) => id === shownId) ?? start;
  const index = scripts.indexOf(script);
  const neighbours = {
    previous: scripts[index - 1],
    next: scripts[index + 1],
    unmarked: nextUnmarked(scripts, index),
  };
  const { data: sheet, error } = useQuery(markSheetQuery(script.id));
  // Deferred, so that loading the new neighbours does not hold up this submission's paint.
  const settled = useDeferredValue(index);
  const nearby = new Set([
    ...[-1, 1, 2].map((step) => scripts[settled + step]),
    nextUnmarked(scripts, settled),
  ]);

  // The marker stays on the same question from one student to the next.
  const [activeId, setActiveId] = useState<string>();
  const opening = sheet && activeId === undefined && sheet.questions.find(needsMarker);
  if (opening) setActiveId(opening.id);
  const active = sheet?.questions.find(({ id }) => id === activeId);

  const show = (id: string | undefined) => id && setShownId(id);
  const carryOn = useRef(false);
  const moves = {
    previous: () => show(neighbours.previous?.id),
    next: () => show(neighbours.next?.id),
    nextUnmarked: () => show(neighbours.unmarked?.id),
  };
  useMarkingKeys(moves, () => {
    carryOn.current = neighbours.unmarked !== undefined;
    if (carryOn.current) setActiveId(undefined);
    moves.nextUnmarked();
  });

  const loadedId = sheet?.submissionId;
  useEffect(() => {
    if (!loadedId) return;
    history.replaceState(null, "", `?assignment=${choice.chosenId}&submission=${loadedId}`);
    if (carryOn.current) focusPoints();
    carryOn.current = false;
  }, [choice.chosenId, loadedId]);

  return (
    <main id="content" data-fills-window className="flex min-h-0 flex-1 flex-col">
      <GradingToolbar
        {...choice}
        scripts={scripts}
        script={script}
        status={sheet?.status}
        neighbours={neighbours}
        onShow={show}
      />
      {[...nearby].map((each) => each && <KeepReady key={each.id} submissionId={each.id} />)}
      {sheet ? (
        <div className="flex min-h-0 flex-1 flex-col md:flex-row">
          <NotebookPane sheet={sheet} active={active} onActivate={setActiveId} />
          <MarksPanel sheet={sheet} activeId={activeId} onActivate={setActiveId} />
        </div>
      ) : (
        <div className="p-6">
          {error ? <ErrorNotice error={error} /> : <Loading>Loading the submission…</Loading>}
        </div>
      )}
    </main>
  );
}

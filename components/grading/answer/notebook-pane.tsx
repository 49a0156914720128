import { useQuery } from "@tanstack/react-query";
import { memo } from "react";
import { notebooksQuery } from "../../data/queries";
import { ErrorNotice } from "../../ui/notice";
import { Loading } from "../../ui/progress";
import { useShortcuts } from "../keys/use-shortcuts";
import { Cells, type CellsProps } from "./cells";
import { RunNotices } from "./run-notices";
import { useScrollToActive } from "./use-scroll-to-active";

type Props = CellsProps & { isQuiz?: boolean };

export const NotebookPane = memo(function NotebookPane({ isQuiz, ...props }: Props) {
  const { sheet, activeId, view } = props;
  // While a finished run's outputs load, the same student's notebook stays on screen.
  const { data: shown, error } = useQuery({
    ...notebooksQuery(sheet),
    placeholderData: (previous, query) =>
      query?.queryKey[1] === sheet.submissionId ? previous : undefined,
  });
  // A test follows the code that it checks, and a written answer only its short prompt.
  const isTest = sheet.questions.find(({ id }) => id === activeId)?.kind === "auto";
  const pane = useScrollToActive(
    shown && `${sheet.submissionId} ${activeId} ${view}`,
    isTest ? 0.4 : 0.18,
  );
  const scroll = (by: number) => () =>
    pane.current?.scrollBy({ top: by * pane.current.clientHeight });
  useShortcuts({
    arrowdown: scroll(0.15),
    arrowup: scroll(-0.15),
    pagedown: scroll(0.85),
    pageup: scroll(-0.85),
  });

  return (
    <section
      ref={pane}
      aria-label={isQuiz ? "Quiz" : "Notebook"}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      className="relative min-h-0 min-w-0 flex-1 overflow-y-auto bg-surface -outline-offset-2"
    >
      <div className="mx-auto max-w-4xl px-4 pt-4 pb-24 sm:px-10">
        <ErrorNotice error={error} />
        {!shown && !error && <Loading>Loading the {isQuiz ? "quiz" : "notebook"}…</Loading>}
        {shown && <RunNotices sheet={sheet} shown={shown} withRepairs={view !== "answer"} />}
        {shown && <Cells {...props} shown={shown} />}
      </div>
    </section>
  );
});

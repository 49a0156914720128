import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { Wrench } from "lucide-react";
import { memo, useEffect, useRef } from "react";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import { isBusy } from "@/lib/marks/statuses";
import type { RenderedSubmission } from "@/lib/submissions/get-submission";
import { notebooksQuery } from "../data/queries";
import { FailureText } from "../submissions/failure-text";
import { ErrorNotice, Notes, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { Rendered } from "../ui/rendered";
import { QuestionBadge, type SheetQuestion } from "./question-card";

type Props = {
  sheet: MarkSheet;
  active: SheetQuestion | undefined;
  onActivate: (questionId: string) => void;
};

type NotebookProps = Props & {
  notebook: RenderedSubmission["notebooks"][number];
  repairs: RenderedSubmission["repairs"];
};

function Cells({ notebook: { path, cells }, repairs, sheet, active, onActivate }: NotebookProps) {
  const questions = sheet.questions.filter(({ notebook }) => notebook === path);
  return cells.map(({ id, html }, index) => {
    const isActive = active?.notebook === path && active.cellIds.includes(id);
    return (
      <div
        key={id}
        data-active={isActive || undefined}
        className={clsx(
          "relative -mx-2 flow-root rounded-md px-2",
          isActive && "ring-1 ring-accent",
        )}
      >
        <span
          title={`Cell ${index + 1}`}
          className="absolute top-2.5 right-full hidden pr-1 text-[0.6875rem] text-muted tabular-nums select-none sm:block"
        >
          {index + 1}
        </span>
        {questions
          .filter(({ cellIds }) => cellIds[0] === id)
          .map((question) => (
            <button
              key={question.id}
              type="button"
              className="float-right mt-1.5 ml-3 flex min-h-6 items-center gap-2 text-xs font-semibold hover:underline"
              onClick={() => onActivate(question.id)}
            >
              {question.id} <QuestionBadge question={question} />
            </button>
          ))}
        <Rendered html={html} className="nb [&_.nb-body]:clear-both" />
        {repairs
          .filter(({ notebook, cellId }) => notebook === path && cellId === id)
          .map(({ message }) => (
            <p key={message} className="mb-2 ml-3.75 flex gap-1.5 text-xs text-warn">
              <Wrench size={13} className="mt-px shrink-0" /> {message}
            </p>
          ))}
      </div>
    );
  });
}

function Notices({
  sheet: { failure, status },
  shown,
}: {
  sheet: MarkSheet;
  shown: RenderedSubmission;
}) {
  return (
    <div className="mb-4 flex flex-col gap-2 empty:hidden">
      {failure && (
        <Notice tone="bad">
          <FailureText failure={failure} />
        </Notice>
      )}
      {shown.unreadable && (
        <Notice tone="bad">
          {shown.unreadable} Download the original to see what it is, then give the marks by hand.
        </Notice>
      )}
      {!shown.hasRun && !shown.unreadable && (
        <Notice>
          {isBusy(status)
            ? "Outputs appear when its run ends"
            : "This has not been run, so it shows no outputs"}
          . You can mark it meanwhile.
        </Notice>
      )}
      <Notes notes={shown.repairs.map(({ message }) => message)} />
    </div>
  );
}

export const NotebookPane = memo(function NotebookPane(props: Props) {
  const { sheet, active } = props;
  // While a finished run's outputs load, the same student's notebook stays on screen.
  const { data: shown, error } = useQuery({
    ...notebooksQuery(sheet),
    placeholderData: (previous, query) =>
      query?.queryKey[1] === sheet.submissionId ? previous : undefined,
  });
  const pane = useRef<HTMLElement>(null);
  // A test follows the code that it checks, and a written answer only its short prompt.
  const roomAbove = active?.kind === "auto" ? 0.4 : 0.18;
  const place = shown && `${sheet.submissionId} ${active?.id}`;
  useEffect(() => {
    const scroller = pane.current;
    if (!place || !scroller) return;
    const cell = scroller.querySelector<HTMLElement>("[data-active]");
    const scroll = () =>
      scroller.scrollTo({ top: cell ? cell.offsetTop - scroller.clientHeight * roomAbove : 0 });
    scroll();
    // A figure has no height until it has loaded, and then pushes the cell down.
    const loading = [...scroller.querySelectorAll("img")].filter(
      ({ complete, src }) => !complete && src.startsWith("data:"),
    );
    for (const image of loading) image.addEventListener("load", scroll);
    return () => {
      for (const image of loading) image.removeEventListener("load", scroll);
    };
  }, [place, roomAbove]);

  return (
    <section
      ref={pane}
      aria-label="Notebook"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      className="relative min-h-0 min-w-0 flex-1 overflow-y-auto bg-surface -outline-offset-2"
    >
      <div className="mx-auto max-w-4xl px-4 pt-4 pb-24 sm:px-10">
        <ErrorNotice error={error} />
        {!shown && !error && <Loading>Loading the notebook…</Loading>}
        {shown && <Notices sheet={sheet} shown={shown} />}
        {shown?.notebooks.map((notebook) => (
          // The cells that the next student has too stay on the page, already laid out.
          <div key={notebook.path} className="mb-8">
            <h2 className="mb-3 border-b pb-1.5 font-mono text-xs text-muted">{notebook.path}</h2>
            <Cells {...props} notebook={notebook} repairs={shown.repairs} />
          </div>
        ))}
      </div>
    </section>
  );
});

import { useEffect, useRef } from "react";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { EarlierMark } from "../../groups/earlier-mark";
import { OutOf, Points } from "../../ui/table";
import { useAllDrafts, useEditing } from "../saving/drafts-context";
import { typedOf } from "../saving/typed";
import { MarkComment } from "./mark-comment";
import { type CardProps, QuestionCard } from "./question-card";
import { SaveTrouble } from "./save-trouble";

function OverallComment({ sheet, activeId }: Pick<Props, "sheet" | "activeId">) {
  const { assignmentId, submissionId, overall, questions } = sheet;
  const editing = useEditing({ submissionId, questionId: WHOLE_SUBMISSION, max: 0 }, overall);
  const active = questions.find(({ id }) => id === activeId);
  const drafts = useAllDrafts();
  const rival = active && drafts.find({ submissionId, questionId: active.id }, active.mark);
  return (
    <div className="flex flex-col gap-1.5 py-2.5 pr-3 pl-3.75">
      <span className="font-semibold">Overall comment</span>
      <SaveTrouble editing={editing} hasKeys={rival?.state !== "clash"} />
      {editing.typed.flag === "changed" && (
        <EarlierMark
          submissionId={submissionId}
          questionId={WHOLE_SUBMISSION}
          onReuse={(earlier) => editing.set({ ...typedOf(earlier), flag: null })}
          onDismiss={() => editing.set({ flag: null })}
        />
      )}
      <MarkComment {...{ assignmentId, editing }} name="the whole submission" hasKey={!active} />
    </div>
  );
}

type Props = Pick<CardProps, "alone" | "onActivate" | "onCarryOn" | "onGroupMarked"> & {
  sheet: MarkSheet;
  activeId: string | undefined;
  appealed: string[] | undefined;
};

export function MarksPanel({ sheet, activeId, appealed = [], ...card }: Props) {
  const { assignmentId, submissionId, questions, total, max } = sheet;
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const active = activeId && list.current?.querySelector("section[data-active]");
    if (active) active.scrollIntoView({ block: "nearest" });
  }, [activeId]);
  return (
    <section
      aria-label="Marks"
      className="flex max-h-[50%] shrink-0 flex-col border-t bg-surface md:max-h-none md:w-96 md:border-t-0 md:border-l xl:w-md"
    >
      <div ref={list} className="relative min-h-0 flex-1 scroll-pt-11 overflow-y-auto">
        {questions
          .filter(({ id }) => !card.alone || id === activeId)
          .map((question) => (
            <QuestionCard
              key={question.id}
              {...{ ...card, assignmentId, submissionId, question }}
              active={question.id === activeId}
              appealed={appealed.includes(question.id)}
            />
          ))}
        {!card.alone && <OverallComment sheet={sheet} activeId={activeId} />}
      </div>
      {/* By question the total is left out, so that other marks do not sway this one. */}
      {!card.alone && (
        <p className="flex items-baseline gap-2 border-t px-4 py-2 md:py-2.5">
          <span className="font-semibold">Total</span>
          {total === null && (
            <span className="text-xs text-muted">once every question has a mark</span>
          )}
          {total !== null && sheet.isBeforeSteps && (
            <span className="text-xs text-muted">before any penalty or adjustment</span>
          )}
          <output aria-label="Total" className="ml-auto text-lg font-semibold tabular-nums">
            <Points value={total} />
            <OutOf max={max} />
          </output>
        </p>
      )}
    </section>
  );
}

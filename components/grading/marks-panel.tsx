import { memo } from "react";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { Key } from "../ui/button";
import { OutOf, Points } from "../ui/table";
import { MarkEditor } from "./mark-editor";
import { QuestionCard } from "./question-card";

type Props = {
  sheet: MarkSheet;
  activeId: string | undefined;
  onActivate: (questionId: string) => void;
};

export const MarksPanel = memo(function MarksPanel({ sheet, activeId, onActivate }: Props) {
  const { submissionId, questions, overall, total, max } = sheet;
  return (
    <section
      aria-label="Marks"
      className="flex max-h-[45%] shrink-0 flex-col border-t bg-surface md:max-h-none md:w-88 md:border-t-0 md:border-l xl:w-104"
    >
      <div className="relative min-h-0 flex-1 overflow-y-auto">
        {questions.map((question) => (
          <QuestionCard
            key={question.id}
            submissionId={submissionId}
            question={question}
            active={question.id === activeId}
            onActivate={() => onActivate(question.id)}
          />
        ))}
        <div className="flex flex-col gap-1.5 py-2.5 pr-3 pl-3.75">
          <MarkEditor
            target={{ submissionId, questionId: WHOLE_SUBMISSION, max: 0 }}
            stored={overall}
            name="the whole submission"
            heading={<span className="font-semibold">Overall comment</span>}
          />
          <p className="hidden text-xs leading-5 text-muted md:block">
            Comments take Markdown and $maths$. <Key>M</Key> goes to the mark, <Key>Enter</Key> to
            the next one, <Key>Ctrl Enter</Key> to the next unmarked student, and <Key>Esc</Key> out
            of a field.
          </p>
        </div>
      </div>
      <p className="flex items-baseline gap-2 border-t px-4 py-2 md:py-2.5">
        <span className="font-semibold">Total</span>
        {total === null && (
          <span className="text-xs text-muted">once every question has a mark</span>
        )}
        <output aria-label="Total" className="ml-auto text-lg font-semibold tabular-nums">
          <Points value={total} />
          <OutOf max={max} />
        </output>
      </p>
    </section>
  );
});

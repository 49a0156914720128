import { Fragment, type ReactNode } from "react";
import { type Answer, isGiven } from "@/lib/quizzes/answer";
import type { Sheet, SheetQuestion } from "@/lib/quizzes/sheet";
import { questionsOf } from "@/lib/quizzes/words";
import { ProgressBar } from "../ui/progress";
import { Rendered } from "../ui/rendered";
import { QuestionField } from "./question-field";

type Props = {
  sheet: Sheet;
  answerTo: (questionId: string) => Answer;
  onChange: (questionId: string, answer: Answer) => void;
  noticeOn?: (question: SheetQuestion) => ReactNode;
  partialCredit?: boolean;
  onPaper?: boolean;
  disabled?: boolean;
  /** Beside the progress, in the bar that stays in view. */
  children?: ReactNode;
};

export function SheetForm(props: Props) {
  const { sheet, answerTo, onChange, noticeOn, partialCredit, onPaper, disabled } = props;
  const questions = questionsOf(sheet);
  const answered = questions.filter(({ id }) => isGiven(answerTo(id))).length;
  return (
    <>
      {sheet.html && <Rendered html={sheet.html} className="nb" />}
      {!onPaper && questions.some(({ kind }) => kind === "several") && (
        <p className="text-muted">
          Where several choices are right,{" "}
          {partialCredit
            ? "each right one earns a share of the points, and each wrong one costs some."
            : "the points are for ticking all of them and no other."}
        </p>
      )}
      {/* The padding keeps the focus, and the line that is being typed, clear of the bar. */}
      <fieldset
        disabled={disabled}
        className="flex min-w-0 flex-col gap-3 [html:has(&)]:scroll-pb-36"
      >
        {sheet.parts.map(({ html, questions }) => (
          <Fragment key={questions[0]?.id}>
            <Rendered html={html} className="nb mt-3 first:mt-0" />
            {questions.map((question) => (
              <QuestionField
                key={question.id}
                {...{ question, onPaper }}
                answer={answerTo(question.id)}
                onChange={(answer) => onChange(question.id, answer)}
              >
                {noticeOn?.(question)}
              </QuestionField>
            ))}
          </Fragment>
        ))}
      </fieldset>
      <div className="card sticky bottom-0 z-2 flex flex-wrap items-center justify-end gap-x-4 gap-y-2 px-4 py-2.5 border-line-strong shadow-lg">
        <div className="flex min-w-28 flex-1 flex-col gap-1">
          <span className="tabular-nums">
            {answered} of {questions.length} answered
          </span>
          <ProgressBar
            label="Answered"
            share={answered / questions.length}
            done={answered === questions.length}
          />
        </div>
        {props.children}
      </div>
    </>
  );
}

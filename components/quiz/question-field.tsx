import clsx from "clsx";
import { type ReactNode, useId } from "react";
import { type Answer, letterOf, MAX_WRITTEN, NO_ANSWER } from "@/lib/quizzes/answer";
import type { SheetQuestion } from "@/lib/quizzes/sheet";
import { pointsInWords, WHAT_TO_DO } from "@/lib/quizzes/words";
import { Rendered } from "../ui/rendered";

type Props = {
  question: SheetQuestion;
  answer: Answer;
  onChange: (answer: Answer) => void;
  /** Choices have letters, and any number may have been ticked. */
  onPaper?: boolean;
  children?: ReactNode;
};

export const anchorOf = ({ number }: SheetQuestion): string => `question-${number}`;

function Choices({ question: { kind, choices }, answer: { chosen }, onChange, onPaper }: Props) {
  const name = useId();
  const isOne = kind === "one" && !onPaper;
  function toggle(id: string, isTicked: boolean): void {
    const others = isOne
      ? []
      : choices.filter((each) => each.id !== id && chosen.includes(each.id));
    onChange({
      chosen: [...others.map((each) => each.id), ...(isTicked ? [id] : [])],
      written: "",
    });
  }
  return choices.map(({ id, html }, at) => (
    <label
      key={id}
      className={clsx(
        "relative flex cursor-pointer gap-2.5 rounded-md border px-3 py-2",
        chosen.includes(id) ? "border-accent bg-accent-soft" : "hover:bg-sunken",
      )}
    >
      <input
        type={isOne ? "radio" : "checkbox"}
        name={name}
        className="mt-1 size-4 shrink-0 accent-accent"
        checked={chosen.includes(id)}
        onChange={({ target }) => toggle(id, target.checked)}
      />
      {/* A choice that is all maths would otherwise have no name. */}
      <b className={onPaper ? "mt-0.5" : "sr-only"}>{letterOf(at)}</b>
      <Rendered html={html} className="nb min-w-0 flex-1" />
    </label>
  ));
}

export function QuestionField(props: Props) {
  const { question, answer, onChange, children } = props;
  const { number, kind, points, html } = question;
  const anchor = anchorOf(question);
  const left = MAX_WRITTEN - answer.written.length;
  return (
    <fieldset
      id={anchor}
      aria-label={`Question ${number}`}
      aria-describedby={`${anchor}-text`}
      className="card relative flex min-w-0 flex-col gap-2 p-4"
    >
      <p className="text-xs text-muted">
        <b className="font-semibold">Question {number}</b> · {pointsInWords(points)} ·{" "}
        {WHAT_TO_DO[kind]}
      </p>
      {/* Above the choices, so that Tab goes from a tick to the next question. */}
      {kind === "one" && !props.onPaper && answer.chosen.length > 0 && (
        <button
          type="button"
          aria-label={`Clear question ${number}`}
          className="link absolute top-3 right-4 h-6 text-xs"
          onClick={({ currentTarget }) => {
            currentTarget.parentElement?.querySelector("input")?.focus();
            onChange(NO_ANSWER);
          }}
        >
          Clear
        </button>
      )}
      <Rendered id={`${anchor}-text`} html={html} className="nb mb-1" />
      {kind === "written" ? (
        <textarea
          aria-label={`Answer to question ${number}`}
          className="control field-sizing-content h-auto min-h-28 w-full py-1.5 text-[0.9375rem]"
          placeholder={
            props.onPaper
              ? "Type it in, or leave this empty and mark it from the paper."
              : undefined
          }
          maxLength={MAX_WRITTEN}
          value={answer.written}
          onChange={({ target }) => onChange({ chosen: [], written: target.value })}
        />
      ) : (
        <Choices {...props} />
      )}
      {left < 1000 && (
        <p role="status" className="text-xs text-warn">
          {left} of 10,000 characters left.
        </p>
      )}
      {children}
    </fieldset>
  );
}

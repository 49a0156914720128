import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useRef } from "react";
import { flushSync } from "react-dom";
import { formatPoints } from "@/lib/marks/arithmetic";
import { normalise } from "@/lib/marks/judgement";
import { liveItems, pointsGiven } from "@/lib/marks/rubric";
import { EarlierMark } from "../../groups/earlier-mark";
import { useHasUnsentReply } from "../../regrades/unsent";
import { rubricsQuery, shownRubricOf } from "../../rubrics/queries";
import { Badge } from "../../ui/badge";
import { Rendered } from "../../ui/rendered";
import { useShortcuts } from "../keys/use-shortcuts";
import { type Editing, useEditing } from "../saving/drafts-context";
import { outright, readTyped, typedOf, usesRubric } from "../saving/typed";
import { AnswerTools } from "./answer-tools";
import { Appeal } from "./appeal";
import { GroupOffer } from "./group-offer";
import { MarkComment } from "./mark-comment";
import { PointsField, refusalOf } from "./points-field";
import { QuestionBadge, type SheetQuestion } from "./question-badge";
import { DIGITS, RubricSection } from "./rubric-section";
import { SaveTrouble } from "./save-trouble";
import { SuggestionOffer } from "./suggestion-offer";

const Guide = ({ title, html, open }: { title: string; html: string | null; open?: boolean }) =>
  html && (
    <details open={open}>
      <summary className="text-xs text-muted">{title}</summary>
      <Rendered
        html={html}
        className="nb mt-1.5 rounded-md bg-sunken px-2.5 py-1.5 text-[0.8125rem]!"
      />
    </details>
  );

type RemarksProps = { question: SheetQuestion; editing: Editing; active: boolean };

function Remarks({
  question: { max, score, mark },
  editing: { typed, set },
  active,
}: RemarksProps) {
  const auto = score?.points ?? null;
  return (
    <>
      {auto !== null && (typed.points !== "" || usesRubric(typed)) && (
        <p className="text-xs text-muted">
          Overrides the automatic {formatPoints(auto)}.{" "}
          <button type="button" className="link" onClick={() => set(outright(""))}>
            Undo
          </button>
        </p>
      )}
      {!mark.ticks && mark.points !== null && mark.points > max && (
        <p className="text-xs font-medium text-bad">
          This question is now out of {formatPoints(max)}. Mark it again.
        </p>
      )}
      {score?.detail && (
        <p
          className={clsx(
            "text-xs whitespace-pre-line text-muted wrap-anywhere",
            active ? "line-clamp-12" : "line-clamp-2",
          )}
        >
          {score.detail}
        </p>
      )}
    </>
  );
}

export type CardProps = {
  assignmentId: string;
  submissionId: string;
  question: SheetQuestion;
  active: boolean;
  /** The desk shows this question alone. */
  alone: boolean;
  appealed: boolean;
  onActivate: (questionId: string) => void;
  onCarryOn: () => void;
  onGroupMarked: () => void;
};

export function QuestionCard(props: CardProps) {
  const { assignmentId, submissionId, question, active, alone, appealed, onCarryOn } = props;
  const { id, kind, max, score, mark, suggestion } = question;
  const editing = useEditing({ submissionId, questionId: id, max }, mark);
  const { judgement } = readTyped(editing.typed, editing.base, max);
  const { flag } = normalise(judgement);
  const { data: rubrics } = useQuery(rubricsQuery(assignmentId));
  const rubric = shownRubricOf(rubrics, id);
  const hasReply = useHasUnsentReply(submissionId, id);
  const hasRubric = rubric !== undefined && liveItems(rubric).length > 0;
  const auto = score?.points ?? null;

  const pointsField = useRef<HTMLInputElement>(null);
  function startTyping(digit: string): void {
    flushSync(() => editing.type("points", outright(digit)));
    pointsField.current?.focus();
    pointsField.current?.setSelectionRange(1, 1);
  }
  const typing = rubrics && !hasRubric ? DIGITS : [];
  useShortcuts(
    {
      ...Object.fromEntries(typing.map((digit) => [digit, () => startTyping(digit)])),
      f: () => editing.set(outright(`${max}`)),
      z: () => editing.set(outright("0")),
      m: () => pointsField.current?.focus(),
    },
    active,
  );

  const activate = () => !active && props.onActivate(id);
  return (
    <section
      aria-label={id}
      data-active={active || undefined}
      // Not for buttons: unfolding the card would move them away in the middle of a click.
      onFocus={({ target }) => target.matches("input, textarea") && activate()}
      className={clsx(
        "flex flex-col gap-1.5 border-l-3 px-3 pb-2.5",
        active && !alone ? "border-l-accent" : "border-l-transparent",
        !alone && "border-b",
      )}
    >
      <div
        className={clsx(
          "-mb-1 flex items-center gap-1 bg-surface pt-2 pb-1",
          active && "sticky top-0 z-1",
        )}
      >
        <div className="mr-auto flex min-w-0 flex-wrap items-center gap-x-2">
          <button
            type="button"
            tabIndex={-1}
            title="Show the answer"
            className="py-0.5 text-left font-semibold wrap-anywhere hover:underline"
            onClick={activate}
          >
            {id}
          </button>
          <QuestionBadge question={question} />
          {!active && flag && (
            <Badge tone="warn">{flag === "changed" ? "Changed" : "Flagged"}</Badge>
          )}
          {!active && suggestion && !suggestion.stale && mark.points === null && (
            <Badge>Suggestion</Badge>
          )}
          {!active && appealed && <Badge tone="warn">Regrade</Badge>}
        </div>
        <PointsField
          {...{ editing, auto, hasRubric }}
          ref={pointsField}
          name={id}
          scored={pointsGiven(judgement, { rubric, max }, auto)}
          showKeys={active}
          onEnter={onCarryOn}
        />
      </div>
      <SaveTrouble {...{ editing, rubric, auto }} refusal={refusalOf(editing)} hasKeys={active} />
      <Remarks {...{ question, editing, active }} />
      {active && (appealed || hasReply) && <Appeal key={submissionId} editing={editing} />}
      {active && flag === "changed" && (
        <EarlierMark
          submissionId={submissionId}
          questionId={id}
          onReuse={(earlier) => editing.set({ ...typedOf(earlier), flag: null })}
        />
      )}
      {active && suggestion && <SuggestionOffer {...{ suggestion, editing, rubric }} />}
      {active && (
        <RubricSection {...{ assignmentId, question, rubric, editing }} onEnter={onCarryOn} />
      )}
      <MarkComment
        {...{ assignmentId, editing }}
        name={id}
        hasKey={active}
        quiet={kind === "auto" && !active}
      />
      {active && (
        <>
          <AnswerTools editing={editing} flagged={flag !== null} />
          {alone && <GroupOffer {...{ assignmentId, editing }} onMarked={props.onGroupMarked} />}
          <Guide title="Mark scheme" html={question.markSchemeHtml} open />
          <Guide
            title="Model answer"
            html={question.modelAnswerHtml}
            open={alone || kind === "manual"}
          />
        </>
      )}
    </section>
  );
}

import clsx from "clsx";
import { OUTCOMES } from "@/lib/dialects/outcomes";
import type { ScoreState } from "@/lib/dialects/types";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import { formatPoints } from "@/lib/marks/arithmetic";
import { Badge, type Tone } from "../ui/badge";
import { Rendered } from "../ui/rendered";
import { MarkEditor } from "./mark-editor";

export type SheetQuestion = MarkSheet["questions"][number];

const TONES: Partial<Record<ScoreState, Tone>> = {
  passed: "good",
  partial: "warn",
  unanswered: "warn",
  needs_marking: "accent",
};

export function QuestionBadge({ question: { kind, score, mark } }: { question: SheetQuestion }) {
  const state = score?.state ?? (kind === "manual" ? "needs_marking" : undefined);
  if (!state) return <Badge>Not autograded</Badge>;
  if (state === "needs_marking" && mark.points !== null) return <Badge tone="good">Marked</Badge>;
  return <Badge tone={TONES[state] ?? "bad"}>{OUTCOMES[state]}</Badge>;
}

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

type Props = {
  submissionId: string;
  question: SheetQuestion;
  active: boolean;
  onActivate: () => void;
};

export function QuestionCard({ submissionId, question, active, onActivate }: Props) {
  const { id, kind, max, score, mark } = question;
  const heading = (
    <>
      <button
        type="button"
        tabIndex={-1}
        title="Show in the notebook"
        className="py-0.5 text-left font-semibold wrap-anywhere hover:underline"
        onClick={onActivate}
      >
        {id}
      </button>
      <QuestionBadge question={question} />
    </>
  );
  return (
    <section
      aria-label={id}
      data-active={active || undefined}
      // Not for buttons: unfolding the card would move them away in the middle of a click.
      onFocus={({ target }) => target.matches("input, textarea") && onActivate()}
      className={clsx(
        "flex flex-col gap-1.5 border-b border-l-3 py-2 pr-3 pl-3",
        active ? "border-l-accent" : "border-l-transparent",
      )}
    >
      <MarkEditor
        target={{ submissionId, questionId: id, max }}
        stored={mark}
        name={id}
        points={{ auto: score?.points ?? null }}
        quiet={kind === "auto" && !active}
        heading={heading}
      >
        {mark.points !== null && mark.points > max && (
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
      </MarkEditor>
      {active && (
        <>
          <Guide title="Mark scheme" html={question.markSchemeHtml} open />
          <Guide title="Model answer" html={question.modelAnswerHtml} open={kind === "manual"} />
          {mark.markerName && (
            <p className="text-xs text-muted">Last changed by {mark.markerName}</p>
          )}
        </>
      )}
    </section>
  );
}

import type { KeyboardEvent, ReactNode } from "react";
import type { SavedMark } from "@/lib/grading/save-mark";
import { formatPoints } from "@/lib/marks/arithmetic";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { type Target, type Typed, typedOf } from "./drafts";
import { useDrafts } from "./drafts-context";

export const POINTS_FIELD = "input[data-points]";

/** Enter goes on to the next mark that is still to be given, or else leaves the fields. */
function advance(event: KeyboardEvent<HTMLInputElement>): void {
  if (event.key !== "Enter" || event.ctrlKey || event.metaKey) return;
  const fields = [...document.querySelectorAll<HTMLInputElement>(POINTS_FIELD)];
  const later = fields.slice(fields.indexOf(event.currentTarget) + 1);
  event.currentTarget.blur();
  later.find((field) => field.dataset.points === "wanted")?.focus();
}

function Clash({
  theirs,
  onSettle,
}: {
  theirs: SavedMark;
  onSettle: (keep: "mine" | "theirs") => void;
}) {
  return (
    <Notice tone="bad">
      <p>
        Not saved: {theirs.markerName} changed this meanwhile, to{" "}
        {theirs.points === null ? "no points" : formatPoints(theirs.points)}
        {theirs.comment ? ` with the comment “${theirs.comment}”` : " with no comment"}.
      </p>
      <div className="mt-2 flex gap-2 text-ink">
        <Button size="small" onClick={() => onSettle("mine")}>
          Keep mine
        </Button>
        <Button size="small" onClick={() => onSettle("theirs")}>
          Take theirs
        </Button>
      </div>
    </Notice>
  );
}

type Props = {
  target: Target;
  stored: SavedMark;
  /** What the fields' labels call it. */
  name: string;
  /** Left out where there is only a comment. `auto` is what counts while the field is blank. */
  points?: { auto: number | null };
  /** An automatic mark seldom needs a comment, so its field waits until the question is entered. */
  quiet?: boolean;
  heading: ReactNode;
  children?: ReactNode;
};

export function MarkEditor({ target, stored, name, points, quiet, heading, children }: Props) {
  const { drafts } = useDrafts();
  const draft = drafts.find(target, stored);
  const typed = draft ?? typedOf(stored);
  const edit = (change: Partial<Typed>) => drafts.edit(target, stored, change);
  const flush = () => drafts.flush(target);
  function give(value: number | "") {
    edit({ points: `${value}` });
    flush();
  }
  return (
    <>
      <div className="flex items-center gap-1">
        <div className="mr-auto flex min-w-0 flex-wrap items-center gap-x-2">{heading}</div>
        {points && (
          <>
            <div className="flex">
              <Button
                size="small"
                variant="quiet"
                tabIndex={-1}
                className="px-1.5!"
                aria-label={`0 for ${name}`}
                onClick={() => give(0)}
              >
                0
              </Button>
              <Button
                size="small"
                variant="quiet"
                tabIndex={-1}
                className="px-1.5!"
                aria-label={`Full marks for ${name}`}
                onClick={() => give(target.max)}
              >
                Full
              </Button>
            </div>
            <input
              key={target.submissionId}
              aria-label={`Points for ${name}`}
              aria-invalid={draft?.state === "refused"}
              data-points={points.auto === null && typed.points === "" ? "wanted" : "given"}
              inputMode="decimal"
              autoComplete="off"
              className="control h-7 w-14 shrink-0 text-right font-semibold tabular-nums placeholder:font-normal"
              placeholder={points.auto === null ? "" : formatPoints(points.auto)}
              value={typed.points}
              onChange={(event) => edit({ points: event.target.value })}
              onFocus={(event) => event.target.select()}
              onBlur={flush}
              onKeyDown={advance}
            />
            <span className="min-w-8 shrink-0 text-muted tabular-nums">
              / {formatPoints(target.max)}
            </span>
          </>
        )}
      </div>
      {draft?.problem && (
        <p role="alert" className="text-xs font-medium text-bad">
          Not saved. {draft.problem} {draft.state === "failed" && "Trying again…"}
        </p>
      )}
      {draft?.state === "clash" && draft.theirs && (
        <Clash theirs={draft.theirs} onSettle={(keep) => drafts.settleClash(target, keep)} />
      )}
      {points && points.auto !== null && typed.points !== "" && (
        <p className="text-xs text-muted">
          Overrides the automatic {formatPoints(points.auto)}.{" "}
          <button type="button" className="link" onClick={() => give("")}>
            Undo
          </button>
        </p>
      )}
      {children}
      <textarea
        // The fields are new for each student, so that Undo cannot bring back another's mark.
        key={target.submissionId}
        aria-label={`Comment on ${name}`}
        placeholder="Comment for the student"
        hidden={quiet && typed.comment === ""}
        maxLength={20_000}
        className="control field-sizing-content h-auto max-h-64 min-h-14 w-full resize-y py-1.5"
        value={typed.comment}
        onChange={(event) => edit({ comment: event.target.value })}
        onBlur={flush}
      />
    </>
  );
}

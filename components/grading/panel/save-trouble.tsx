import { formatPoints, formatSigned } from "@/lib/marks/arithmetic";
import type { Judgement } from "@/lib/marks/judgement";
import { pointsGiven, type Rubric, tickedItems } from "@/lib/marks/rubric";
import { MarkdownText } from "../../comments/markdown-text";
import { Button, Key } from "../../ui/button";
import { useShortcuts } from "../keys/use-shortcuts";
import type { Settlement } from "../saving/drafts";
import { type Editing, useEdits } from "../saving/drafts-context";
import { readTyped } from "../saving/typed";

type Scoring = { rubric?: Rubric; auto?: number | null };

type SideProps = Scoring & { title: string; judgement: Judgement; max: number };

function Side({ title, judgement, rubric, max, auto = null }: SideProps) {
  const { ticks, comment, notes, flag } = judgement;
  const points = pointsGiven(judgement, { rubric, max }, auto);
  const lines = [
    ...(rubric ? tickedItems(rubric, ticks) : []).map(
      (item) => `${formatSigned(item.points)} ${item.label}`,
    ),
    ticks?.adjustment ? `${formatSigned(ticks.adjustment)} adjustment` : "",
    comment,
    ...notes.map(({ line, text }) => `${line ? `Line ${line}` : "On a cell"}: ${text}`),
    flag ? "Flagged" : "",
  ];
  return (
    <section aria-label={title} className="card min-w-0 p-2 text-ink">
      <p className="flex justify-between gap-2 font-semibold">
        <span className="truncate">{title}</span>
        {max > 0 && (
          <span className="tabular-nums">{points === null ? "–" : formatPoints(points)}</span>
        )}
      </p>
      {[...new Set(lines)].filter(Boolean).map((line) => (
        <MarkdownText key={line} text={line} className="mt-1 leading-snug! wrap-anywhere" />
      ))}
      {!lines.some(Boolean) && <p className="mt-1 text-[0.8125rem] text-muted">No comment</p>}
    </section>
  );
}

const CHOICES: [Settlement, string, string][] = [
  ["mine", "Keep mine", "Y"],
  ["theirs", "Take theirs", "T"],
  ["both", "Keep both comments", "B"],
];

type Props = Scoring & { editing: Editing; hasKeys: boolean };

function Clash({ editing: { target, typed, base, draft }, hasKeys, ...scoring }: Props) {
  const { drafts } = useEdits();
  const settle = (keep: Settlement) => () => drafts.settleClash(target, keep);
  useShortcuts(
    Object.fromEntries(CHOICES.map(([keep, , key]) => [key.toLowerCase(), settle(keep)])),
    hasKeys,
  );
  const theirs = draft?.theirs;
  const sides = { ...scoring, max: target.max };
  return (
    theirs && (
      <div role="alert" className="flex flex-col gap-2 rounded-md bg-bad-soft p-2">
        <p className="font-medium text-bad">
          Not saved: {theirs.markerName} changed this meanwhile.
        </p>
        <div className="grid grid-cols-2 gap-2">
          <Side {...sides} title="Yours" judgement={readTyped(typed, base, target.max).judgement} />
          <Side {...sides} title={theirs.markerName} judgement={theirs} />
        </div>
        <div className="flex flex-wrap gap-1.5">
          {CHOICES.map(([keep, name, key]) => (
            <Button key={keep} size="small" className="gap-1! px-2!" onClick={settle(keep)}>
              {name} {hasKeys && <Key>{key}</Key>}
            </Button>
          ))}
        </div>
      </div>
    )
  );
}

/** Why an edit is not saved, if it is not. */
export function SaveTrouble({ refusal, ...props }: Props & { refusal?: string }) {
  const { drafts } = useEdits();
  const { draft, target } = props.editing;
  const problem = draft?.state === "failed" ? `${draft.problem} Trying again…` : draft?.problem;
  return (
    <>
      {[...new Set([refusal, problem])].map(
        (reason) =>
          reason && (
            <p key={reason} role="alert" className="text-xs font-medium text-bad">
              Not saved. {reason}{" "}
              {draft?.state === "refused" && !refusal && (
                <button type="button" className="link" onClick={() => drafts.discard(target)}>
                  Discard
                </button>
              )}
            </p>
          ),
      )}
      {draft?.state === "clash" && <Clash {...props} />}
    </>
  );
}

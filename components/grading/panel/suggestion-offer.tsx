import { Bot, Check } from "lucide-react";
import { formatPoints } from "@/lib/marks/arithmetic";
import { isSameMark, NO_JUDGEMENT } from "@/lib/marks/judgement";
import { liveItems, type Rubric } from "@/lib/marks/rubric";
import { itemPoints } from "@/lib/rubrics/words";
import type { ShownSuggestion } from "@/lib/suggestions/shown";
import { ScrollBox } from "../../groups/scroll-box";
import { Button, Key } from "../../ui/button";
import { OutOf } from "../../ui/table";
import { useShortcuts } from "../keys/use-shortcuts";
import type { Editing } from "../saving/drafts-context";
import { readTyped, typedOf } from "../saving/typed";

type Props = { suggestion: ShownSuggestion; editing: Editing; rubric: Rubric | undefined };

const FRAME = "rounded-md border border-dashed px-2.5 py-1.5 text-[0.8125rem]";

/** The focus stays where it is, so that Enter goes on and does not press the button again. */
const keepFocus = (event: { preventDefault: () => void }) => event.preventDefault();

function FreshOffer({ suggestion, editing: { target, typed, base, set }, rubric }: Props) {
  const { id, model, mark, reason, omitted } = suggestion;
  const isGiven = isSameMark(readTyped(typed, base, target.max).judgement, mark);
  function accept(): void {
    const { points, itemIds, adjustment } = typedOf({ ...NO_JUDGEMENT, ...mark });
    set({ points, itemIds, adjustment, suggestionId: id });
  }
  useShortcuts({ v: accept }, !isGiven);
  const comment = [typed.comment.trimEnd(), reason].filter(Boolean).join("\n\n");
  const items = (rubric ? liveItems(rubric) : []).filter((item) =>
    mark.ticks?.itemIds.includes(item.id),
  );
  return (
    <section aria-label="Suggestion" className={`${FRAME} flex flex-col gap-1`}>
      <div className="flex min-h-7 items-center gap-1.5">
        <Bot size={14} className="shrink-0 text-muted" />
        <p className="mr-auto">
          A model suggests{" "}
          <span className="font-semibold whitespace-nowrap tabular-nums">
            {formatPoints(suggestion.points)}
            <OutOf max={target.max} />
          </span>
        </p>
        {isGiven ? (
          <span className="flex items-center gap-1 text-muted">
            <Check size={14} /> Same as the mark
          </span>
        ) : (
          <Button size="small" aria-keyshortcuts="V" onMouseDown={keepFocus} onClick={accept}>
            Accept <Key>V</Key>
          </Button>
        )}
      </div>
      {items.map(({ id, points, label }) => (
        <p key={id} className="truncate" title={label}>
          <span className="font-semibold tabular-nums">{itemPoints(points)}</span> {label}
        </p>
      ))}
      <ScrollBox label="The model's reason" className="max-h-32 whitespace-pre-line wrap-anywhere">
        {reason}
      </ScrollBox>
      {omitted.length > 0 && (
        <p className="text-xs font-medium text-warn">It was not sent: {omitted.join("; ")}.</p>
      )}
      <p className="flex flex-wrap justify-between gap-x-3 text-xs text-muted">
        <span className="wrap-anywhere">{model}</span>
        {typed.comment.includes(reason) ? (
          <span>Check the comment for hidden tests and mark schemes</span>
        ) : (
          <button type="button" className="link" onClick={() => set({ comment })}>
            Copy the reason to the student's comment
          </button>
        )}
      </p>
    </section>
  );
}

/** What a model would give this answer. It is no mark until the marker accepts it. */
export const SuggestionOffer = (props: Props) =>
  props.suggestion.stale ? (
    <section aria-label="Suggestion" className={`${FRAME} flex gap-1.5 text-muted`}>
      <Bot size={14} className="mt-0.5 shrink-0" />
      The model's suggestion is out of date: the source, the rubric or the run's result has changed.
    </section>
  ) : (
    <FreshOffer {...props} />
  );

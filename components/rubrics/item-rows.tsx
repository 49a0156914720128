import type { RubricItem } from "@/lib/marks/rubric";
import type { RubricUse } from "@/lib/rubrics/get-rubrics";
import { countOf } from "@/lib/rubrics/rescoring";
import { describeItem } from "@/lib/rubrics/words";
import { plural } from "@/lib/text/words";
import { Button } from "../ui/button";
import { Clash } from "./clash";
import type { Problem } from "./draft";
import { ItemRow } from "./item-row";
import type { DraftEditor } from "./use-draft";

type Props = {
  editor: DraftEditor;
  answers: RubricUse["answers"] | undefined;
  problems: Map<string, Problem>;
  clashes: RubricItem[];
  /** Makes a change, then puts the focus on an item, as the control that had it is gone. */
  thenFocus: (id: string, change: () => void) => void;
};

export function ItemRows({ editor, answers, problems, clashes, thenFocus }: Props) {
  const live = editor.rows.filter(({ removed }) => !removed);
  const removed = editor.rows.filter(({ removed }) => removed);
  const usesOf = (id: string) =>
    answers && countOf(answers.filter(({ ticks }) => ticks.itemIds.includes(id)));
  function clashOf(id: string) {
    const theirs = clashes.find((item) => item.id === id);
    return (
      theirs && (
        <Clash onSettle={(keep) => thenFocus(id, () => editor.settleItem(id, keep))}>
          changed this to {describeItem(theirs)}
        </Clash>
      )
    );
  }
  return (
    <>
      {live.length === 0 ? (
        <p className="rounded-md border border-dashed px-3 py-5 text-center text-muted">
          No items yet. Each one adds or deducts points, and the students who get it read its text.
        </p>
      ) : (
        <ol aria-label="Items" className="divide-y border-y">
          {live.map((row, index) => (
            <ItemRow
              key={row.id}
              row={row}
              number={index + 1}
              uses={usesOf(row.id)}
              problem={problems.get(row.id)}
              onChange={editor.setItem}
              onMove={(step) => editor.move(row.id, step)}
              onRemove={() => thenFocus(row.id, () => editor.remove(row.id))}
            >
              {clashOf(row.id)}
            </ItemRow>
          ))}
        </ol>
      )}
      {removed.length > 0 && (
        <ul aria-label="Removed items" className="text-[0.8125rem] text-muted">
          {removed.map((row) => (
            <li key={row.id} data-item={row.id}>
              <div className="flex items-center gap-2">
                <span className="shrink-0 text-right tabular-nums md:ml-6 md:w-16 md:pr-2">
                  {row.points}
                </span>
                <s className="min-w-0 flex-1 truncate pl-2">{row.label}</s>
                <span className="text-xs whitespace-nowrap tabular-nums">
                  {answers && plural(usesOf(row.id) ?? 0, "answer")}
                </span>
                <Button
                  size="small"
                  variant="quiet"
                  className="w-21"
                  aria-label={`Restore ${row.label}`}
                  onClick={() =>
                    thenFocus(row.id, () => editor.setItem({ ...row, removed: false }))
                  }
                >
                  Restore
                </Button>
              </div>
              {clashOf(row.id)}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

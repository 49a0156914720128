import { Copy, Plus } from "lucide-react";
import { useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Rubric } from "@/lib/marks/rubric";
import type { Clashes } from "@/lib/rubrics/edits";
import type { RubricUse } from "@/lib/rubrics/get-rubrics";
import type { RubricQuestion } from "@/lib/rubrics/limits";
import { describeRules } from "@/lib/rubrics/words";
import { newId } from "../data/new-id";
import { Button, Key } from "../ui/button";
import { Clash } from "./clash";
import { CopyRubric } from "./copy-rubric";
import { BLANK_ITEM, type readDraft, typedItemOf, typedRulesOf } from "./draft";
import { ItemRows } from "./item-rows";
import { RulesFields } from "./rules-fields";
import type { DraftEditor } from "./use-draft";

type Props = {
  assignmentId: string;
  question: RubricQuestion;
  editor: DraftEditor;
  read: ReturnType<typeof readDraft>;
  clashes: Clashes;
  /** Saving has been tried, so a row that is only unfinished is a fault too. */
  tried: boolean;
  answers: RubricUse["answers"] | undefined;
};

export function RubricFields({
  assignmentId,
  question,
  editor,
  read,
  clashes,
  tried,
  answers,
}: Props) {
  const [isCopying, setCopying] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  const keepsRules = editor.rows.some(({ removed, label }) => !removed && label.trim() !== "");
  const unfinished = editor.rows.filter(
    ({ points, label }) => /^[-+\u2212]?$/.test(points) || !label,
  );
  const problems = new Map(read.problems);
  if (!tried) for (const { id } of unfinished) problems.delete(id);

  function thenFocus(id: string | undefined, change: () => void) {
    flushSync(change);
    const find = (selector: string) => box.current?.querySelector<HTMLElement>(selector);
    (find(`[data-item="${id}"] :is(input, button)`) ?? find("[data-add]"))?.focus();
  }

  function add() {
    const id = newId();
    thenFocus(id, () => editor.setItem({ ...BLANK_ITEM, id }));
  }

  const copy = (rubric: Rubric) =>
    thenFocus(rubric.items[0]?.id, () => {
      for (const item of rubric.items) editor.setItem(typedItemOf(item));
      if (!keepsRules) editor.setRules(typedRulesOf(rubric));
      setCopying(false);
    });

  return (
    <div ref={box} className="flex flex-col gap-3">
      <RulesFields
        question={question}
        rules={editor.rules}
        problem={read.rulesProblem}
        onChange={editor.setRules}
      />
      {clashes.rules && (
        <Clash onSettle={(keep) => thenFocus(undefined, () => editor.settleRules(keep))}>
          set the rubric to count {describeRules(clashes.rules)}
        </Clash>
      )}
      <ItemRows {...{ editor, answers, problems, thenFocus }} clashes={clashes.items} />
      {clashes.order && (
        <Clash onSettle={(keep) => thenFocus(undefined, () => editor.settleOrder(keep))}>
          put the items in another order
        </Clash>
      )}
      <div className="flex flex-wrap items-center gap-2">
        <Button size="small" icon={Plus} data-add onClick={add}>
          Add item
        </Button>
        <Button
          size="small"
          icon={Copy}
          aria-expanded={isCopying}
          onClick={() => setCopying(!isCopying)}
        >
          Copy a rubric
        </Button>
        <p aria-hidden className="ml-auto hidden text-xs text-muted md:block">
          <Key>Alt ↑</Key> <Key>Alt ↓</Key> move an item
        </p>
      </div>
      {isCopying && (
        <div className="flex flex-col gap-2.5 rounded-md border bg-canvas p-3">
          <CopyRubric {...{ assignmentId, question, keepsRules }} onCopy={copy} />
        </div>
      )}
    </div>
  );
}

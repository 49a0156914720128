import { useMutation, useQueryClient } from "@tanstack/react-query";
import {
  type FormEvent,
  type KeyboardEvent,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { addRubricItemAction } from "@/app/actions/rubrics";
import type { RubricItem } from "@/lib/marks/rubric";
import { choosesStart, startFor } from "@/lib/rubrics/edits";
import { MAX_LABEL_LENGTH, type RubricQuestion } from "@/lib/rubrics/limits";
import { START_NAMES } from "@/lib/rubrics/words";
import { unwrap } from "../data/api";
import { newId } from "../data/new-id";
import { Button } from "../ui/button";
import { Checkbox } from "../ui/field";
import { addsPoints, BLANK_ITEM, readItem, type TypedItem } from "./draft";
import { holdRubrics, useRubric } from "./queries";

type Props = {
  assignmentId: string;
  question: RubricQuestion;
  onAdded: (itemId: string) => void;
  onClose: () => void;
};

/** Makes an item in the middle of marking. */
export function AddRubricItem({ assignmentId, question, onAdded, onClose }: Props) {
  const client = useQueryClient();
  const rubric = useRubric(assignmentId, question.id);
  const [typed, setTyped] = useState(() => ({ ...BLANK_ITEM, id: newId() }));
  const [tried, setTried] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const added = useRef(onAdded);
  const noteId = useId();
  useEffect(() => {
    added.current = onAdded;
  });
  useLayoutEffect(() => form.current?.querySelector("input")?.focus(), []);

  const { item, problem } = readItem(typed, null, question.max);
  const adds = addsPoints(typed.points);
  const add = useMutation({
    mutationFn: (item: RubricItem) =>
      unwrap(addRubricItemAction({ assignmentId, questionId: question.id, item, adds })),
    async onSuccess({ rubrics }, { id }) {
      // A marker who has closed the form may be on another student's answer by now.
      const isAwaited = form.current !== null;
      await holdRubrics(client, assignmentId, rubrics);
      // Lets whatever shows the rubric draw the item first.
      await new Promise((resolve) => setTimeout(resolve));
      setTyped({ ...BLANK_ITEM, id: newId() });
      setTried(false);
      if (isAwaited) added.current(id);
    },
  });

  function submit(event: FormEvent) {
    event.preventDefault();
    if (add.isPending) return;
    if (item) return add.mutate(item);
    const wrong = form.current?.querySelector<HTMLInputElement>(`[name=${problem.field}]`);
    // Enter after the points only moves on to the text.
    setTried(problem.field === "points" || wrong === document.activeElement);
    wrong?.focus();
    wrong?.select();
  }

  function onKeyDown(event: KeyboardEvent) {
    // The desk's keys would mark the answer, or leave it, from under a half-made item.
    event.stopPropagation();
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) submit(event);
    if (event.key !== "Escape") return;
    event.preventDefault();
    onClose();
  }

  const edit = (change: Partial<TypedItem>) => setTyped({ ...typed, ...change });
  const shown = tried ? problem : undefined;
  const refusal = shown?.message ?? add.error?.message;
  const field = (name: "points" | "label") => ({
    name,
    autoComplete: "off",
    readOnly: add.isPending,
    value: typed[name],
    onChange: ({ target }: { target: HTMLInputElement }) => edit({ [name]: target.value }),
    "aria-invalid": shown?.field === name,
    "aria-describedby": noteId,
  });
  return (
    <form
      ref={form}
      aria-label={`New rubric item for ${question.id}`}
      className="flex flex-col gap-1.5 rounded-md border bg-canvas p-2"
      onSubmit={submit}
      onKeyDown={onKeyDown}
    >
      <div className="flex gap-1.5">
        <input
          {...field("points")}
          aria-label="Item's points"
          placeholder="−1"
          className="control h-7 w-14 shrink-0 text-right tabular-nums"
        />
        <input
          {...field("label")}
          aria-label="Item's text"
          placeholder="What the student will read"
          maxLength={MAX_LABEL_LENGTH}
          className="control h-7 flex-1"
        />
      </div>
      {refusal ? (
        <p id={noteId} role="alert" className="text-xs font-medium text-bad">
          Not added. {refusal}
        </p>
      ) : (
        <p id={noteId} className="text-xs text-muted">
          {choosesStart(rubric) && typed.points.trim() !== ""
            ? `As this is the first item, marks will start from ${START_NAMES[startFor(question, adds)]}.`
            : "−1 deducts and +1 adds. The text takes Markdown and $maths$."}
        </p>
      )}
      <div className="flex items-center gap-1.5">
        <Checkbox
          label="Extra credit"
          className="mr-auto text-[0.8125rem]"
          checked={typed.extra}
          onChange={({ target }) => edit({ extra: target.checked })}
        />
        <Button size="small" variant="quiet" onClick={onClose}>
          Cancel
        </Button>
        <Button size="small" variant="primary" type="submit" busy={add.isPending}>
          Add
        </Button>
      </div>
    </form>
  );
}

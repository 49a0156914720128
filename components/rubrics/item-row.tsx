import { ArrowDown, ArrowUp, Trash2 } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId } from "react";
import { flushSync } from "react-dom";
import { MAX_LABEL_LENGTH } from "@/lib/rubrics/limits";
import { plural } from "@/lib/text/words";
import { MarkdownPreview } from "../comments/markdown-text";
import { Button } from "../ui/button";
import { Checkbox } from "../ui/field";
import type { Problem, TypedItem } from "./draft";

type Props = {
  row: TypedItem;
  number: number;
  /** How many answers have it, once that is known. */
  uses: number | undefined;
  problem: Problem | undefined;
  onChange: (row: TypedItem) => void;
  onMove: (step: -1 | 1) => void;
  onRemove: () => void;
  children: ReactNode;
};

export function ItemRow({
  row,
  number,
  uses,
  problem,
  onChange,
  onMove,
  onRemove,
  children,
}: Props) {
  const problemId = useId();
  function move(step: -1 | 1) {
    // An element that is moved in the document loses the focus.
    const focused = document.activeElement;
    flushSync(() => onMove(step));
    if (focused instanceof HTMLElement) focused.focus();
  }
  function onKeyDown(event: KeyboardEvent) {
    if (!event.altKey || (event.key !== "ArrowUp" && event.key !== "ArrowDown")) return;
    event.preventDefault();
    move(event.key === "ArrowUp" ? -1 : 1);
  }
  const field = (name: Problem["field"]) => ({
    autoComplete: "off",
    value: row[name],
    onChange: ({ target }: { target: HTMLInputElement }) =>
      onChange({ ...row, [name]: target.value }),
    "aria-invalid": problem?.field === name,
    "aria-describedby": problem?.field === name ? problemId : undefined,
  });
  const tool = { size: "small", variant: "quiet" } as const;
  return (
    <li data-item={row.id} className="flex flex-col gap-1 py-1.5" onKeyDown={onKeyDown}>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <span aria-hidden className="w-4 shrink-0 text-right text-xs text-muted tabular-nums">
          {number}
        </span>
        <input
          {...field("points")}
          aria-label={`Points of item ${number}`}
          placeholder="−1"
          className="control w-16 shrink-0 text-right font-semibold tabular-nums placeholder:font-normal"
        />
        <input
          {...field("label")}
          aria-label={`Text of item ${number}`}
          placeholder="What the student will read"
          maxLength={MAX_LABEL_LENGTH}
          className="control flex-1 basis-48"
        />
        <div className="flex items-center gap-2 max-md:w-full max-md:pl-6">
          <Checkbox
            label="Extra credit"
            aria-label={`Extra credit: item ${number}`}
            className="text-[0.8125rem] whitespace-nowrap"
            checked={row.extra}
            onChange={({ target }) => onChange({ ...row, extra: target.checked })}
          />
          <span className="ml-auto w-21 text-right text-xs whitespace-nowrap text-muted tabular-nums">
            {uses !== undefined && plural(uses, "answer")}
          </span>
          <div className="flex">
            <Button
              {...tool}
              icon={ArrowUp}
              aria-label={`Move item ${number} up`}
              onClick={() => move(-1)}
            />
            <Button
              {...tool}
              icon={ArrowDown}
              aria-label={`Move item ${number} down`}
              onClick={() => move(1)}
            />
            <Button
              {...tool}
              icon={Trash2}
              aria-label={`Remove item ${number}`}
              onClick={onRemove}
            />
          </div>
        </div>
      </div>
      <MarkdownPreview text={row.label} className="pl-6 md:pl-26" />
      {problem && (
        <p id={problemId} role="alert" className="pl-6 text-xs font-medium text-bad">
          {problem.message}
        </p>
      )}
      {children}
    </li>
  );
}

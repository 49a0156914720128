import { Pencil, Plus } from "lucide-react";
import { useRef, useState } from "react";
import { liveItems, type Rubric } from "@/lib/marks/rubric";
import { AddRubricItem } from "../../rubrics/add-rubric-item";
import { RubricDialog } from "../../rubrics/rubric-dialog";
import { RubricList } from "../../rubrics/rubric-list";
import { Button, Key } from "../../ui/button";
import { useShortcuts } from "../keys/use-shortcuts";
import type { Editing } from "../saving/drafts-context";
import { AdjustmentField } from "./points-field";
import type { SheetQuestion } from "./question-badge";

export const DIGITS = [..."1234567890"];

type Props = {
  assignmentId: string;
  question: SheetQuestion;
  rubric: Rubric | undefined;
  editing: Editing;
  onEnter: () => void;
};

/** The active question's rubric: ticking it, adding to it and adjusting what it gives. */
export function RubricSection({ assignmentId, question, rubric, editing, onEnter }: Props) {
  const { itemIds, adjustment } = editing.typed;
  const items = rubric ? liveItems(rubric) : [];
  const [open, setOpen] = useState<"add" | "edit">();
  const adjustmentField = useRef<HTMLInputElement>(null);
  function toggle(id: string): void {
    const ticked = itemIds.includes(id) ? itemIds.filter((each) => each !== id) : [...itemIds, id];
    editing.set({ itemIds: ticked, points: "" });
  }
  useShortcuts({
    ...Object.fromEntries(items.slice(0, 10).map(({ id }, at) => [DIGITS[at], () => toggle(id)])),
    r: () => setOpen("add"),
    e: () => setOpen("edit"),
    a: () => adjustmentField.current?.focus(),
  });
  const common = { assignmentId, question, onClose: () => setOpen(undefined) };
  const tool = { size: "small", variant: "quiet", className: "px-1.5!" } as const;
  return (
    <>
      {items.length > 0 && (
        <RubricList {...{ assignmentId, question }} ticked={itemIds} onToggle={toggle} showKeys />
      )}
      {open === "add" && (
        <AddRubricItem
          {...common}
          // Or an item that was begun for one answer would be ticked on another.
          key={editing.target.submissionId}
          onAdded={(id) => {
            toggle(id);
            setOpen(undefined);
          }}
        />
      )}
      <div className="-ml-1.5 flex flex-wrap items-center">
        <Button
          {...tool}
          icon={Plus}
          aria-label="Add a rubric item"
          aria-keyshortcuts="R"
          onClick={() => setOpen("add")}
        >
          Rubric item <Key>R</Key>
        </Button>
        <Button
          {...tool}
          icon={Pencil}
          aria-label="Edit or copy the rubric"
          aria-keyshortcuts="E"
          onClick={() => setOpen("edit")}
        >
          {items.length > 0 ? "Edit" : "Edit or copy"} <Key>E</Key>
        </Button>
        {(items.length > 0 || adjustment !== "") && (
          <span className="mr-9 ml-auto flex items-center gap-1.5 text-[0.8125rem] text-muted">
            Adjust <Key>A</Key>
            <AdjustmentField ref={adjustmentField} name={question.id} {...{ editing, onEnter }} />
          </span>
        )}
      </div>
      {open === "edit" && <RubricDialog {...common} />}
    </>
  );
}

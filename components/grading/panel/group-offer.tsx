import { Layers } from "lucide-react";
import { useState } from "react";
import type { SavedMark } from "@/lib/grading/saved-mark";
import { MarkGroupDialog } from "../../groups/mark-group-dialog";
import { useAnswerGroup } from "../../groups/use-answer-group";
import { Button, Key } from "../../ui/button";
import { useShortcuts } from "../keys/use-shortcuts";
import type { Editing } from "../saving/drafts-context";

type Props = { assignmentId: string; editing: Editing; onMarked: () => void };

export function GroupOffer({ assignmentId, editing, onMarked }: Props) {
  const { submissionId, questionId } = editing.target;
  const group = useAnswerGroup(assignmentId, questionId, submissionId);
  const [opened, setOpened] = useState<{ submissionId: string; mark: SavedMark }>();
  const [waiting, setWaiting] = useState(false);
  async function open(): Promise<void> {
    setWaiting(true);
    const mark = await editing.whenSaved();
    setWaiting(false);
    if (mark) setOpened({ submissionId, mark });
  }
  useShortcuts({ g: open }, group !== undefined);
  return (
    <>
      {group && (
        <div className="flex items-center gap-2 rounded-md bg-sunken py-1 pr-1 pl-2.5 text-[0.8125rem]">
          <Layers size={14} className="shrink-0 text-muted" />
          <p className="min-w-0 flex-1 truncate" title={group.label}>
            <span className="font-medium">{group.size} alike</span>{" "}
            <span className="text-muted">· {group.label}</span>
          </p>
          <Button
            size="small"
            busy={waiting}
            data-pauses-keys={waiting || undefined}
            aria-keyshortcuts="G"
            onClick={open}
          >
            Mark the group <Key>G</Key>
          </Button>
        </div>
      )}
      {opened && (
        <MarkGroupDialog
          {...{ assignmentId, questionId, ...opened }}
          onClose={() => {
            setOpened(undefined);
            onMarked();
          }}
        />
      )}
    </>
  );
}

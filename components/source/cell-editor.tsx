import { useQueryClient } from "@tanstack/react-query";
import { editCellAction } from "@/app/actions/source";
import { LONGEST_EDITED_CELL } from "@/lib/sources/limits";
import { useAction } from "../data/use-action";
import { StarterDiff } from "../groups/starter-diff";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { CodeField } from "./code-field";
import type { Draft } from "./use-drafts";

type Props = {
  assignmentId: string;
  number: number;
  /** The cell's text as the server last gave it. */
  stored: string;
  draft: Draft;
  onChange: (draft: Draft) => void;
  onClose: () => void;
};

export function CellEditor({ assignmentId, number, stored, draft, onChange, onClose }: Props) {
  const client = useQueryClient();
  const save = useAction(editCellAction, onClose);
  const isOvertaken = stored !== draft.from && !save.isPending && !save.isSuccess;
  const isTooLong = draft.text.length > LONGEST_EDITED_CELL;

  function submit(): void {
    if (save.isPending || isOvertaken || isTooLong) return;
    // A refusal may be for a change that this page has not seen yet.
    const onError = () => client.invalidateQueries({ queryKey: ["live"] });
    save.mutate({ assignmentId, ...draft }, { onError });
  }

  function keepMine(): void {
    save.reset();
    onChange({ ...draft, from: stored });
  }

  return (
    <div className="flex flex-col gap-2">
      <CodeField
        label={`Text of cell ${number}`}
        value={draft.text}
        readOnly={save.isPending}
        onChange={(text) => onChange({ ...draft, text })}
        onSave={submit}
      />
      {isTooLong && (
        <Notice tone="bad">
          A cell that is edited here has at most {LONGEST_EDITED_CELL.toLocaleString("en")}{" "}
          characters. Move the data into a file.
        </Notice>
      )}
      {isOvertaken ? (
        <Notice tone="warn">
          <p className="mb-2">
            Somebody has changed this cell since you opened it. Your text is not saved. Work their
            change into it, or cancel to keep theirs.
          </p>
          <StarterDiff label="Their change" before={draft.from} after={stored} />
          <Button size="small" className="mt-2 text-ink" onClick={keepMine}>
            Carry on with my text
          </Button>
        </Notice>
      ) : (
        <ErrorNotice error={save.error} />
      )}
      <div className="flex gap-2">
        <Button
          variant="primary"
          size="small"
          busy={save.isPending}
          disabled={isOvertaken || isTooLong}
          onClick={submit}
        >
          Save
        </Button>
        <Button size="small" disabled={save.isPending} onClick={onClose}>
          Cancel
        </Button>
      </div>
    </div>
  );
}

import { useState } from "react";
import { acceptSuggestionsAction } from "@/app/actions/suggestions";
import type { Accepted } from "@/lib/suggestions/accept";
import { plural } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { ConfirmDialog } from "../ui/dialog";
import { Checkbox } from "../ui/field";
import { Notice } from "../ui/notice";
import type { Open } from "./open-table";

type Props = {
  assignmentId: string;
  rows: Open[];
  onClose: () => void;
  onDone: (accepted: Accepted) => void;
};

export function AcceptDialog({ assignmentId, rows, onClose, onDone }: Props) {
  const accept = useAction(acceptSuggestionsAction, onDone);
  const [overrideTests, setOverrideTests] = useState(false);
  const tested = rows.filter(({ auto }) => auto !== null).length;
  const lower = rows.filter(({ auto, points }) => auto !== null && points < auto).length;
  const partial = rows.filter(({ omitted }) => omitted.length > 0).length;
  const chosen = rows.map(({ id, revision }) => ({ id, revision }));
  return (
    <ConfirmDialog
      title={`Accept ${plural(rows.length, "suggestion")}?`}
      confirm={`Accept ${overrideTests ? rows.length : rows.length - tested}`}
      request={accept}
      onConfirm={() => accept.mutate({ assignmentId, chosen, overrideTests })}
      onClose={onClose}
    >
      <p>
        Their points and rubric items become marks, which the history shows as the model's, accepted
        by you. The reasons are not given to students. An answer that somebody has marked or changed
        meanwhile is skipped.
      </p>
      {partial > 0 && (
        <Notice tone="warn">
          For {plural(partial, "answer")}, the model was not sent everything, such as a figure.
        </Notice>
      )}
      {tested > 0 && (
        <Checkbox
          label={`Override the automatic mark on ${plural(tested, "answer")}${lower > 0 ? `, lowering ${lower}` : ""}. Otherwise those are skipped.`}
          checked={overrideTests}
          onChange={({ target }) => setOverrideTests(target.checked)}
        />
      )}
    </ConfirmDialog>
  );
}

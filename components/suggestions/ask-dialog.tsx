import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { askForSuggestionsAction } from "@/app/actions/suggestions";
import type { Asking } from "@/lib/suggestions/ask";
import type { LeftOut } from "@/lib/suggestions/choose-answers";
import type { SuggestionStatus } from "@/lib/suggestions/get-status";
import { modeName } from "@/lib/suggestions/modes";
import { plural, thousands } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox, Form, SelectField, TextField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { askingQuery } from "./queries";
import { QuestionOptions } from "./question-options";

const LEFT_OUT: Record<LeftOut, string> = {
  suggested: "with a suggestion",
  queued: "asked for already",
  unrun: "waiting for a run",
  unreadable: "unreadable",
  blank: "blank",
};

type Props = {
  assignmentId: string;
  status: SuggestionStatus;
  questionIds: string[];
  onClose: () => void;
};

export function AskDialog({ assignmentId, status, questionIds, onClose }: Props) {
  const { settings, tokens } = status;
  const [asking, setAsking] = useState<Asking>({ assignmentId, which: "unmarked", again: false });
  const change = (changed: Partial<Asking>) => setAsking({ ...asking, ...changed });
  const { data: preview, error } = useQuery(askingQuery(asking));
  const ask = useAction(askForSuggestionsAction, onClose);
  const count = Math.max(
    0,
    Math.min(preview?.count ?? 0, asking.limit ?? Number.POSITIVE_INFINITY),
  );
  const leftOut = preview?.leftOut.map(({ why, count }) => `${count} ${LEFT_OUT[why]}`).join(", ");
  return (
    <Dialog title="Get suggestions" onClose={onClose}>
      <Form onSubmit={() => ask.mutate(asking)}>
        <SelectField
          label="Answers"
          hint={`Among: ${modeName(settings.mode, status.isQuiz).toLowerCase()}. The model never sees a marker's mark.`}
          onChange={({ target }) =>
            change({ which: target.value === "marked" ? "marked" : "unmarked" })
          }
        >
          <option value="unmarked">Not marked yet</option>
          <option value="marked">Already marked, to measure agreement</option>
        </SelectField>
        <div className="grid grid-cols-2 gap-3">
          <SelectField
            label="Question"
            onChange={({ target }) => change({ questionId: target.value || undefined })}
          >
            <QuestionOptions ids={questionIds} />
          </SelectField>
          <TextField
            label="At most"
            hint="For a random sample"
            type="number"
            min={1}
            placeholder="All"
            onChange={({ target }) =>
              change({ limit: target.value ? Number(target.value) : undefined })
            }
          />
        </div>
        <Checkbox
          label="Ask again where there is a suggestion"
          onChange={({ target }) => change({ again: target.checked })}
        />
        {!preview && !error && <Loading className="py-2">Counting the answers…</Loading>}
        {preview && !ask.isPending && (
          <Notice>
            {count > 0
              ? `${plural(count, "answer")} will be sent to ${settings.host}, within the ${thousands(Math.max(0, settings.tokenCap - tokens.used))} tokens that are left.`
              : "There is no such answer to send."}
            {leftOut && ` Left out: ${leftOut}.`}
          </Notice>
        )}
        <ErrorNotice error={ask.error ?? error} />
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={ask.isPending} disabled={count === 0}>
            {count > 0 ? `Send ${plural(count, "answer")}` : "Send"}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

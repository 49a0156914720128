import { useState } from "react";
import { saveSuggestionSettingsAction } from "@/app/actions/suggestions";
import type { SuggestionStatus } from "@/lib/suggestions/get-status";
import { MAX_PROMPT_LENGTH, MODES, modeName, usesRun } from "@/lib/suggestions/modes";
import { thousands } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox, Form, SelectField, TextArea, TextField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";

type Props = { assignmentId: string; status: SuggestionStatus; onClose: () => void };

export function SettingsDialog({ assignmentId, status, onClose }: Props) {
  // The host that is agreed to is the one that was read, whatever a later poll says.
  const [{ endpoint, settings }] = useState(status);
  const [mode, setMode] = useState(settings.mode);
  const save = useAction(saveSuggestionSettingsAction, onClose);
  const host = endpoint?.host ?? settings.host;
  const submit = (field: (name: string) => string) =>
    save.mutate({
      ...{ assignmentId, mode, prompt: field("prompt"), tokenCap: Number(field("cap")) },
      host: field("on") ? host : null,
    });
  return (
    <Dialog title="Suggestion settings" onClose={onClose}>
      <Form onSubmit={submit}>
        <SelectField
          label="Suggest marks for"
          hint={`jupygrader calls this ${mode}.`}
          value={mode}
          onChange={({ target }) => setMode(MODES[target.selectedIndex] ?? mode)}
        >
          {MODES.map((each) => (
            <option key={each} value={each}>
              {modeName(each, status.isQuiz)}
            </option>
          ))}
        </SelectField>
        <TextArea
          label="Your guidance"
          hint="Optional. It is added to the prompt for every question."
          name="prompt"
          maxLength={MAX_PROMPT_LENGTH}
          defaultValue={settings.prompt}
        />
        <TextField
          required
          label="Token cap"
          hint={`For this assignment in all${endpoint ? `, up to ${thousands(endpoint.maxTokens)}` : ""}.`}
          name="cap"
          type="number"
          min={1}
          max={endpoint?.maxTokens}
          defaultValue={settings.tokenCap}
        />
        <div className="flex flex-col gap-2 rounded-md bg-sunken px-3 py-2.5 text-[0.8125rem] wrap-anywhere">
          <p>
            For each answer that you ask about, <b>{host}</b> gets what the student wrote
            {usesRun(mode) && !status.isQuiz && ", its output and test results"}, the question, its{" "}
            {status.isQuiz ? "key" : "tests (hidden ones too)"}, the model answer, the mark scheme,
            the rubric and your guidance.
          </p>
          <p>
            The roster's names, usernames, emails and numbers are blanked, as are students' file
            names. A nickname, a misspelt name or a personal detail in an answer is not caught.
          </p>
          <Checkbox
            label={`Turn suggestions on, and allow sending this to ${host}`}
            className="font-medium"
            name="on"
            defaultChecked={settings.host === host}
          />
        </div>
        <ErrorNotice error={save.error} />
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={save.isPending}>
            Save
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

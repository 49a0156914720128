import { useState } from "react";
import { previewRulesAction, setRulesAction } from "@/app/actions/deadlines";
import type { Deadlines } from "@/lib/deadlines/get-deadlines";
import type { Counting } from "@/lib/marks/terms";
import { useCourse } from "../shell/course-context";
import { ConfirmDialog, Dialog } from "../ui/dialog";
import { Form, SelectField, TextField } from "../ui/field";
import { Notice } from "../ui/notice";
import { ClockField } from "./clock-field";
import { editsOf, wallOf } from "./edits";
import { ImpactNotice, movedBy } from "./impact-notice";
import { PenaltyFields, penaltyFrom, typedPenalty } from "./penalty-fields";
import { SaveRow } from "./save-row";
import { useCheckedSave } from "./use-checked-save";
import { COUNTING_NAMES } from "./words";

export function RulesDialog({ deadlines, onClose }: { deadlines: Deadlines; onClose: () => void }) {
  const { assignmentId, name, max } = deadlines;
  const { timeZone } = useCourse();
  const [rules] = useState(deadlines.rules);
  const [penalty, setPenalty] = useState(() => typedPenalty(rules.penalty));
  const opened = {
    ...rules,
    opensAt: wallOf(rules.opensAt, timeZone) || null,
    dueAt: wallOf(rules.dueAt, timeZone) || null,
    cutoffAt: wallOf(rules.cutoffAt, timeZone) || null,
    penalty: penaltyFrom(typedPenalty(rules.penalty)),
  };
  const save = useCheckedSave({
    preview: previewRulesAction,
    save: setRulesAction,
    needsAsking: (impact) => movedBy(impact) > 0 || impact.feedbackOut,
    onSaved: onClose,
  });

  function submit(field: (name: string) => string) {
    const now = {
      opensAt: field("opensAt") || null,
      dueAt: field("dueAt") || null,
      cutoffAt: field("cutoffAt") || null,
      counting: field("counting") as Counting,
      penalty: penaltyFrom(penalty),
      missingIsZero: field("missing") === "zero",
      lateEnrolmentDays: field("days") ? Number(field("days")) : null,
    };
    const edits = editsOf(opened, now, rules);
    if (edits) save.submit({ assignmentId, ...edits });
    else onClose();
  }

  return (
    <>
      <Dialog title={`Rules for ${name}`} onClose={onClose}>
        <Form onSubmit={submit}>
          {deadlines.followsLms && (
            <Notice>
              The three times follow the LMS, so the next sync undoes a change to them. Change them
              there, or edit the link.
            </Notice>
          )}
          <div className="grid gap-3 sm:grid-cols-2">
            <ClockField
              label="Opens"
              name="opensAt"
              turn="first"
              hint={`In ${timeZone}.`}
              defaultValue={opened.opensAt ?? ""}
            />
            <ClockField
              label="Due"
              name="dueAt"
              hint="Work after this is late."
              defaultValue={opened.dueAt ?? ""}
            />
            <ClockField
              label="Cut-off"
              name="cutoffAt"
              hint="Work after this earns nothing."
              defaultValue={opened.cutoffAt ?? ""}
            />
            <TextField
              label="Days for a late enrolment"
              hint="Counted from the day they enrol."
              name="days"
              type="number"
              min={1}
              max={365}
              placeholder="No extra time"
              defaultValue={rules.lateEnrolmentDays ?? ""}
            />
            <SelectField label="Attempt that counts" name="counting" defaultValue={rules.counting}>
              {Object.entries(COUNTING_NAMES).map(([value, text]) => (
                <option key={value} value={value}>
                  {text}
                </option>
              ))}
            </SelectField>
            <SelectField
              label="Missing work"
              name="missing"
              defaultValue={rules.missingIsZero ? "zero" : "blank"}
            >
              <option value="blank">Is left blank</option>
              <option value="zero">Counts as zero</option>
            </SelectField>
          </div>
          <PenaltyFields typed={penalty} max={max} onChange={setPenalty} />
          <SaveRow {...save} />
        </Form>
      </Dialog>
      {save.report && (
        <ConfirmDialog
          title={`Change the rules for ${name}?`}
          confirm="Change the rules"
          {...save.question}
        >
          <ImpactNotice impact={save.report} />
          <p>No mark is overwritten: putting the rules back restores every total.</p>
        </ConfirmDialog>
      )}
    </>
  );
}

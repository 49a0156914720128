import { setTermsAction } from "@/app/actions/deadlines";
import type { DeadlineRow, Deadlines } from "@/lib/deadlines/get-deadlines";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Dialog } from "../ui/dialog";
import { Checkbox, Form, SelectField, TextArea, TextField } from "../ui/field";
import { editsOf } from "./edits";
import { ExtensionFields, extensionOf, readExtension } from "./extension-fields";
import { FeedbackWarning } from "./impact-notice";
import { SaveRow } from "./save-row";
import { namesOf, whoIn } from "./words";

/** A selection's students may differ, so for them there is a third answer. */
const Switch = ({ label, name, held }: { label: string; name: string; held?: boolean }) =>
  held === undefined ? (
    <SelectField label={label} name={name}>
      <option value="">Leave as it is</option>
      <option value="on">Yes</option>
      <option value="off">No</option>
    </SelectField>
  ) : (
    <Checkbox label={label} name={name} defaultChecked={held} />
  );

type Props = {
  deadlines: Deadlines;
  /** As they were when it opened. */
  students: DeadlineRow[];
  onClose: () => void;
  onSaved: (said: string) => void;
};

export function TermsDialog({ deadlines, students, onClose, onSaved }: Props) {
  const { assignmentId, anonymous, feedbackOut, max } = deadlines;
  const { timeZone } = useCourse();
  const one = students.length === 1 ? students[0] : undefined;
  const held = one?.granted;
  const choices = one?.work?.choices ?? [];
  const save = useAction(setTermsAction, ({ changed, unchanged }) => {
    const rest = unchanged > 0 ? ` ${unchanged} needed no change.` : "";
    onSaved(one ? `Saved for ${one.name}.` : `Changed for ${plural(changed, "student")}.${rest}`);
  });

  function submit(field: (name: string) => string) {
    // Blank is a value for one student, and for a selection leaves each as they are.
    const isGiven = (name: string) => one !== undefined || field(name) !== "";
    const flag = (name: string) => (isGiven(name) ? field(name) === "on" : undefined);
    const now = {
      extension: readExtension(field),
      waived: flag("waived"),
      excused: flag("excused"),
      withoutLms: field("withoutLms") === "on" || undefined,
      adjustment:
        !anonymous && isGiven("points")
          ? { points: Number(field("points")), reason: field("reason") }
          : held?.adjustment,
      chosenSubmissionId: choices.length > 1 ? field("chosen") || null : held?.chosenSubmissionId,
      note: isGiven("note") ? field("note") : undefined,
    };
    const opened: Partial<typeof now> = { ...held, extension: extensionOf(one, timeZone) };
    const edits = editsOf(opened, now, held ?? {});
    if (edits) save.mutate({ assignmentId, enrolmentIds: students.map(({ id }) => id), ...edits });
    else onClose();
  }

  return (
    <Dialog title={`Exceptions for ${whoIn(students)}`} onClose={onClose}>
      <Form onSubmit={submit}>
        {!one && <p className="text-muted">{namesOf(students)}</p>}
        <ExtensionFields one={one} />
        <div className="grid gap-3 sm:grid-cols-2">
          <Switch label="Waive the late penalty" name="waived" held={held?.waived} />
          <Switch label="Excuse from this assignment" name="excused" held={held?.excused} />
        </div>
        {students.some(({ hasLmsTerms }) => hasLmsTerms) && (
          <div className="flex flex-col gap-1">
            <Checkbox label="Remove the dates and excusal that a sync brought" name="withoutLms" />
            <p className="text-xs text-muted">
              {one?.excused && !held?.excused && "They are excused there. "}
              While the assignment is linked, a sync brings back what the LMS has.
            </p>
          </div>
        )}
        {one?.team && (
          <p className="text-xs text-muted">
            All of {one.team} share an extension and a chosen attempt. The rest is for {one.name}{" "}
            alone.
          </p>
        )}
        {choices.length > 1 && (
          <SelectField
            label="Attempt that counts"
            name="chosen"
            defaultValue={held?.chosenSubmissionId ?? ""}
          >
            <option value="">The latest</option>
            {choices.map(({ submissionId, number, submittedAt }) => (
              <option key={number} value={submissionId}>
                Attempt {number}
                {submittedAt && `, ${formatInstant(submittedAt, timeZone)}`}
              </option>
            ))}
          </SelectField>
        )}
        {!anonymous && (
          <div className="grid gap-3 sm:grid-cols-[8rem_1fr]">
            <TextField
              label="Adjustment"
              hint={one ? "Marks, + or −." : "0 removes theirs."}
              name="points"
              type="number"
              step="any"
              min={-max}
              max={max}
              defaultValue={held?.adjustment.points || ""}
            />
            <TextField
              label="Reason"
              hint="The student reads this with their feedback."
              name="reason"
              maxLength={2000}
              defaultValue={held?.adjustment.reason}
            />
          </div>
        )}
        <TextArea
          label="Private note"
          hint={`Only instructors see it.${one ? "" : " It replaces the note that each has."}`}
          name="note"
          rows={2}
          maxLength={2000}
          defaultValue={held?.note}
        />
        {feedbackOut && <FeedbackWarning />}
        <SaveRow {...save} />
      </Form>
    </Dialog>
  );
}

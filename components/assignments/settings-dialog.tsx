import { useState } from "react";
import { updateSettingsAction } from "@/app/actions/assignments";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { toWallClock } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { CheckFields, readCheckFields } from "../checks/check-fields";
import { useAction } from "../data/use-action";
import { ClockField } from "../deadlines/clock-field";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { ConfirmDialog, Dialog } from "../ui/dialog";
import { Checkbox, Form, SelectField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { readLimits } from "./limit-fields";
import { ProfileFields } from "./profile-fields";

type Settings = Parameters<typeof updateSettingsAction>[0];

export function SettingsDialog({ pipeline, onClose }: { pipeline: Pipeline; onClose: () => void }) {
  const { id, name, dueAt, settings, source, quiz } = pipeline;
  const { timeZone } = useCourse();
  const update = useAction(updateSettingsAction, onClose);
  // As on opening, and sent only if changed, so that saving cannot undo a colleague's switch.
  const [wasAnonymous] = useState(pipeline.anonymous === true);
  const [wasDue] = useState(dueAt ? toWallClock(dueAt, timeZone) : "");
  const [unconfirmed, setUnconfirmed] = useState<Settings>();
  function submit(field: (name: string) => string) {
    const anonymous = field("anonymous") === "on";
    const wanted = {
      assignmentId: id,
      due: field("due") === wasDue ? undefined : field("due") || null,
      ...(quiz
        ? settings
        : {
            profileId: field("profileId") || null,
            ...readLimits(field),
            ...readCheckFields(field),
          }),
      allOrNothing: field("allOrNothing") ? field("allOrNothing") === "true" : null,
      revealSecrets: field("revealSecrets") === "on",
      anonymous: anonymous === wasAnonymous ? undefined : anonymous,
    };
    if (wanted.anonymous === false) setUnconfirmed(wanted);
    else update.mutate(wanted);
  }
  return (
    <>
      <Dialog title={`Settings for ${name}`} onClose={onClose}>
        <Form onSubmit={submit}>
          <ClockField
            label="Due"
            hint={`In ${timeZone}. The cut-off, penalties and extensions are under Deadlines.`}
            name="due"
            defaultValue={wasDue}
          />
          {quiz ? (
            <SelectField
              label="Where several choices are right"
              hint="Answers that are handed in already are marked again at once."
              name="allOrNothing"
              defaultValue={settings.allOrNothing === false ? "false" : ""}
            >
              <option value="">Points only for exactly the right ones</option>
              <option value="false">Partial credit, less wrong ticks</option>
            </SelectField>
          ) : (
            <ProfileFields pipeline={pipeline} />
          )}
          {source.weighsChecks && (
            <SelectField
              label="When only some of a question's checks pass"
              hint="After changing this, autograde again."
              name="allOrNothing"
              defaultValue={`${settings.allOrNothing ?? ""}`}
            >
              <option value="">
                As the source implies: {source.allOrNothing ? "no marks" : "partial marks"}
              </option>
              <option value="false">Partial marks, by weight</option>
              <option value="true">No marks</option>
            </SelectField>
          )}
          {!quiz && <CheckFields settings={pipeline.checks} />}
          {!quiz && (
            <Checkbox
              label="Show hidden tests and mark schemes in students' feedback"
              name="revealSecrets"
              defaultChecked={settings.revealSecrets}
            />
          )}
          <div>
            <Checkbox
              label="Mark anonymously"
              name="anonymous"
              aria-describedby="anonymous-hint"
              defaultChecked={wasAnonymous}
            />
            <p id="anonymous-hint" className="mt-1 text-xs text-muted">
              All staff see aliases in a shuffled order, and the Students tab withholds these marks.
              An instructor can look up one student, on the record.
            </p>
          </div>
          <ErrorNotice error={update.error} />
          <Button type="submit" variant="primary" className="self-end" busy={update.isPending}>
            Save
          </Button>
        </Form>
      </Dialog>
      {unconfirmed && (
        <ConfirmDialog
          danger
          title={`End anonymous marking of ${name}?`}
          confirm="Show names"
          request={update}
          onConfirm={() => update.mutate(unconfirmed)}
          onClose={() => setUnconfirmed(undefined)}
        >
          <p>
            Every marker will see whose work is whose, and turning it on again will not make them
            forget. This is recorded with your name.
          </p>
          {pipeline.marked < pipeline.submitted && (
            <Notice tone="warn">
              Marking is not finished for {plural(pipeline.submitted - pipeline.marked, "student")}.
            </Notice>
          )}
        </ConfirmDialog>
      )}
    </>
  );
}

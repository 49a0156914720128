import { updateSettingsAction } from "@/app/actions/assignments";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { toWallClock } from "@/lib/text/time";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox, Form, SelectField, TextField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";
import { readLimits } from "./limit-fields";
import { ProfileFields } from "./profile-fields";

export function SettingsDialog({ pipeline, onClose }: { pipeline: Pipeline; onClose: () => void }) {
  const { id, name, dueAt, settings, source } = pipeline;
  const { timeZone } = useCourse();
  const update = useAction(updateSettingsAction, onClose);
  const submit = (field: (name: string) => string) =>
    update.mutate({
      assignmentId: id,
      due: field("due") || null,
      profileId: field("profileId") || null,
      ...readLimits(field),
      allOrNothing: field("allOrNothing") ? field("allOrNothing") === "true" : null,
      revealSecrets: field("revealSecrets") === "on",
    });
  return (
    <Dialog title={`Settings for ${name}`} onClose={onClose}>
      <Form onSubmit={submit}>
        <TextField
          label="Due"
          hint={`In ${timeZone}. Later work is flagged, and loses no marks.`}
          name="due"
          type="datetime-local"
          defaultValue={dueAt ? toWallClock(dueAt, timeZone) : ""}
        />
        <ProfileFields pipeline={pipeline} />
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
        <Checkbox
          label="Show hidden tests and mark schemes in students' feedback"
          name="revealSecrets"
          defaultChecked={settings.revealSecrets}
        />
        <ErrorNotice error={update.error} />
        <Button type="submit" variant="primary" className="self-end" busy={update.isPending}>
          Save
        </Button>
      </Form>
    </Dialog>
  );
}

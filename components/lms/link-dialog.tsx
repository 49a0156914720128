import { useState } from "react";
import { linkAssignmentAction, listLinkChoicesAction } from "@/app/actions/lms";
import { DATE_KEYS } from "@/lib/deadlines/rules";
import type { ShownAssignment } from "@/lib/lms/status/get-status";
import { useAction } from "../data/use-action";
import { DATE_NAMES } from "../deadlines/words";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox, Form, SelectField } from "../ui/field";
import { ErrorNotice, Notes, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { useAskLms } from "./queries";

type Props = { name: string; assignment: ShownAssignment; onClose: () => void };

export function LinkDialog({ name, assignment, onClose }: Props) {
  const { id: assignmentId, link } = assignment;
  const { data, error } = useAskLms("assignments", listLinkChoicesAction, assignmentId);
  const save = useAction(linkAssignmentAction, onClose);
  const [pickedId, setPickedId] = useState(link?.seen.id);
  const chosen = data?.choices.find(({ id }) => id === (pickedId ?? data.suggestedId));
  const [follows, setFollows] = useState(link?.followsDates ?? true);
  const lost = DATE_KEYS.filter((key) => data?.ownDates[key] && chosen?.dates[key] === null);
  const submit = (field: (name: string) => string) =>
    save.mutate({
      assignmentId,
      lmsAssignmentId: chosen?.id ?? "",
      followsDates: follows,
      sendsExtensions: field("sends") !== "",
    });
  return (
    <Dialog title={`Link ${assignment.name}`} onClose={onClose}>
      <ErrorNotice error={error} />
      {!data && !error && <Loading>Asking {name} for assignments…</Loading>}
      {data?.choices.length === 0 && (
        <Notice>The course in {name} has no assignment that is not linked already.</Notice>
      )}
      {data && data.choices.length > 0 && (
        <Form onSubmit={submit}>
          <SelectField
            label={`Assignment in ${name}`}
            hint={chosen && pickedId === undefined && "Suggested by its name."}
            value={chosen?.id ?? ""}
            onChange={({ target }) => setPickedId(target.value)}
            autoFocus
            required
          >
            <option value="">Choose…</option>
            {data.choices.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </SelectField>
          <Notes notes={chosen?.cautions ?? []} />
          <div className="flex flex-col gap-2">
            <Checkbox
              label={`Follow ${name}'s dates and extensions`}
              checked={follows}
              onChange={({ target }) => setFollows(target.checked)}
            />
            <Checkbox
              name="sends"
              label={`Send extensions granted here to ${name}`}
              defaultChecked={link?.sendsExtensions}
            />
            <p className="text-xs text-muted">Both take effect at the next sync.</p>
          </div>
          {follows && lost.length > 0 && (
            <Notice tone="warn">
              Following removes the times that are set here but not in {name}:{" "}
              {lost.map((key) => DATE_NAMES[key]).join(", ")}.
            </Notice>
          )}
          <ErrorNotice error={save.error} />
          <Button type="submit" variant="primary" className="self-end" busy={save.isPending}>
            Save the link
          </Button>
        </Form>
      )}
    </Dialog>
  );
}

import { useMutation } from "@tanstack/react-query";
import { useId, useState } from "react";
import { setTeamAction } from "@/app/actions/deadlines";
import type { DeadlineRow, Deadlines } from "@/lib/deadlines/get-deadlines";
import { unwrap } from "../data/api";
import { useAction } from "../data/use-action";
import { ConfirmDialog, Dialog } from "../ui/dialog";
import { Form, TextField } from "../ui/field";
import { movedBy } from "./impact-notice";
import { SaveRow } from "./save-row";
import { TeamReport } from "./team-report";
import { namesOf, whoIn } from "./words";

type Input = Parameters<typeof setTeamAction>[0];

type Props = {
  deadlines: Deadlines;
  students: DeadlineRow[];
  onClose: () => void;
  onSaved: (said: string) => void;
};

export function TeamDialog({ deadlines, students, onClose, onSaved }: Props) {
  const listId = useId();
  const who = whoIn(students);
  const teams = new Set(deadlines.students.flatMap(({ team }) => team ?? []));
  const [shared, other] = new Set(students.map(({ team }) => team));
  const opened = other === undefined ? (shared ?? "") : undefined;
  const save = useAction(setTeamAction, () => onSaved(`Team saved for ${who}.`));
  const [asking, setAsking] = useState(false);
  const preview = useMutation({
    mutationFn: (input: Input) => unwrap(setTeamAction({ ...input, preview: true })),
    onSuccess({ lines, impact }, input) {
      if (lines.some(({ reason }) => reason) || (impact && movedBy(impact) > 0)) setAsking(true);
      else save.mutate(input);
    },
  });
  function submit(field: (name: string) => string) {
    const team = field("team").trim();
    if (team === opened) return onClose();
    const enrolmentIds = students.map(({ id }) => id);
    preview.mutate({
      assignmentId: deadlines.assignmentId,
      enrolmentIds,
      team: team || null,
      preview: false,
    });
  }
  return (
    <>
      <Dialog title={`Team for ${who}`} onClose={onClose}>
        <Form onSubmit={submit}>
          {students.length > 1 && <p className="text-muted">{namesOf(students)}</p>}
          <TextField
            label="Team"
            hint="An existing team or a new name. Blank is no team."
            name="team"
            list={listId}
            autoComplete="off"
            maxLength={200}
            defaultValue={opened}
          />
          <datalist id={listId}>
            {[...teams].sort().map((team) => (
              <option key={team} value={team} />
            ))}
          </datalist>
          <SaveRow
            error={preview.error ?? save.error}
            isPending={preview.isPending || save.isPending}
          />
        </Form>
      </Dialog>
      {asking && preview.isSuccess && (
        <ConfirmDialog
          title={`Change the team of ${who}?`}
          confirm="Change the team"
          request={save}
          onConfirm={() => save.mutate(preview.variables)}
          onClose={() => setAsking(false)}
        >
          <TeamReport report={preview.data} />
        </ConfirmDialog>
      )}
    </>
  );
}

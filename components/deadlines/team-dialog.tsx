import { useId } from "react";
import { setTeamAction } from "@/app/actions/deadlines";
import type { DeadlineRow, Deadlines } from "@/lib/deadlines/get-deadlines";
import { ConfirmDialog, Dialog } from "../ui/dialog";
import { Form, TextField } from "../ui/field";
import { movedBy } from "./impact-notice";
import { SaveRow } from "./save-row";
import { TeamReport } from "./team-report";
import { useCheckedSave } from "./use-checked-save";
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
  const save = useCheckedSave({
    preview: (input: Input) => setTeamAction({ ...input, preview: true }),
    save: setTeamAction,
    needsAsking: ({ lines, impact }) =>
      lines.some(({ reason }) => reason) || (impact !== null && movedBy(impact) > 0),
    onSaved: () => onSaved(`Team saved for ${who}.`),
  });
  function submit(field: (name: string) => string) {
    const team = field("team").trim();
    if (team === opened) return onClose();
    const enrolmentIds = students.map(({ id }) => id);
    save.submit({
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
          <SaveRow {...save} />
        </Form>
      </Dialog>
      {save.report && (
        <ConfirmDialog
          title={`Change the team of ${who}?`}
          confirm="Change the team"
          {...save.question}
        >
          <TeamReport report={save.report} />
        </ConfirmDialog>
      )}
    </>
  );
}

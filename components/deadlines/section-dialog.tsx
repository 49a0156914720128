import { useState } from "react";
import { setSectionDatesAction } from "@/app/actions/deadlines";
import { TURNS } from "@/lib/deadlines/clock";
import type { Deadlines, SectionRow } from "@/lib/deadlines/get-deadlines";
import { DATE_KEYS } from "@/lib/deadlines/rules";
import type { Dates } from "@/lib/marks/dates";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Dialog } from "../ui/dialog";
import { Form, SelectField } from "../ui/field";
import { Notice } from "../ui/notice";
import { ClockField } from "./clock-field";
import { editsOf, wallOf } from "./edits";
import { FeedbackWarning } from "./impact-notice";
import { SaveRow } from "./save-row";
import { DATE_NAMES } from "./words";

type FieldProps = { name: keyof Dates; own?: string | null; inherited: string | null };

function OwnDate({ name, own, inherited }: FieldProps) {
  const { timeZone } = useCourse();
  const [source, setSource] = useState(own === undefined ? "class" : own ? "own" : "none");
  return (
    <div className="grid gap-3 sm:grid-cols-2">
      <SelectField
        label={DATE_NAMES[name]}
        name={`${name}-source`}
        value={source}
        onChange={({ target }) => setSource(target.value)}
      >
        <option value="class">As the class</option>
        <option value="own">At its own time</option>
        <option value="none">None</option>
      </SelectField>
      {source === "own" && (
        <ClockField
          required
          label={`${DATE_NAMES[name]} at`}
          name={name}
          turn={TURNS[name]}
          defaultValue={wallOf(own ?? inherited, timeZone)}
        />
      )}
    </div>
  );
}

const forEachDate = (read: (key: keyof Dates) => string | null) =>
  Object.fromEntries(DATE_KEYS.map((key) => [key, read(key)]));

type Props = { deadlines: Deadlines; section: SectionRow; onClose: () => void };

export function SectionDialog({ deadlines, section: { name, dates, fromLms }, onClose }: Props) {
  const { assignmentId, rules, feedbackOut } = deadlines;
  const { timeZone } = useCourse();
  const save = useAction(setSectionDatesAction, onClose);
  function submit(field: (name: string) => string) {
    const edits = editsOf(
      forEachDate((key) =>
        dates[key] === undefined ? "class" : wallOf(dates[key], timeZone) || null,
      ),
      forEachDate((key) => (field(`${key}-source`) === "class" ? "class" : field(key) || null)),
      { ...forEachDate(() => "class"), ...dates },
    );
    if (edits) save.mutate({ assignmentId, section: name, ...edits });
    else onClose();
  }
  return (
    <Dialog title={`Dates for section ${name}`} onClose={onClose}>
      <Form onSubmit={submit}>
        {fromLms && (
          <Notice>These came from the LMS. Once you change them, a sync leaves them alone.</Notice>
        )}
        {DATE_KEYS.map((key) => (
          <OwnDate key={key} name={key} own={dates[key]} inherited={rules[key]} />
        ))}
        <p className="text-xs text-muted">
          In {timeZone}. A cut-off that follows the class is never before the section's due time.
        </p>
        {feedbackOut && <FeedbackWarning />}
        <SaveRow {...save} />
      </Form>
    </Dialog>
  );
}

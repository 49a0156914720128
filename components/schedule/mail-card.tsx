"use client";

import { useState } from "react";
import { setCourseMailAction, setMailAction } from "@/app/actions/schedule";
import type { Schedule } from "@/lib/schedule/get-schedule";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Checkbox, SelectField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Card } from "./card";

const WHAT_IS_SENT =
  "Students hear of an opening, a receipt, a deadline that is near, an extension and feedback; instructors of marking to do and of a failed step. No message holds a mark.";

const NoServer = () => (
  <p className="text-muted">
    No mail server is set up here. An administrator can set <code>MARKBOOK_SMTP_URL</code>.
  </p>
);

export function MailCard({ schedule: { assignmentId, mail } }: { schedule: Schedule }) {
  const { inCourse, own, sent, waiting, refused, failure, withoutAddress } = mail;
  const set = useAction(setMailAction);
  const counts = [
    `${sent} sent`,
    waiting > 0 && `${waiting} waiting`,
    refused > 0 && `${refused} refused`,
    withoutAddress > 0 && `${withoutAddress} in the course without an address`,
  ];
  return (
    <Card title="Mail">
      <SelectField
        label="Send notices"
        hint={WHAT_IS_SENT}
        disabled={!useCourse().isInstructor}
        value={`${(set.isPending ? set.variables.on : own) ?? ""}`}
        onChange={({ target: { value } }) =>
          set.mutate({ assignmentId, on: value ? value === "true" : null })
        }
      >
        <option value="">As the course does: {inCourse ? "yes" : "no"}</option>
        <option value="true">Yes</option>
        <option value="false">No</option>
      </SelectField>
      <ErrorNotice error={set.error} />
      {!mail.hasServer && <NoServer />}
      {(own ?? inCourse) && <p className="text-muted">{counts.filter(Boolean).join(" · ")}</p>}
      {failure && <Notice tone="warn">{failure}</Notice>}
    </Card>
  );
}

export function CourseMailCard({ on, hasServer }: { on: boolean; hasServer: boolean }) {
  const { id: courseId } = useCourse();
  const [isOn, setOn] = useState(on);
  const set = useAction(setCourseMailAction);
  const choose = (on: boolean) => {
    setOn(on);
    set.mutate({ courseId, on }, { onError: () => setOn(!on) });
  };
  return (
    <Card title="Mail">
      <Checkbox
        label="Send notices, unless an assignment's Schedule page says otherwise"
        checked={isOn}
        onChange={({ target }) => choose(target.checked)}
      />
      <p className="-mt-2 text-xs text-muted">{WHAT_IS_SENT}</p>
      <ErrorNotice error={set.error} />
      {!hasServer && <NoServer />}
    </Card>
  );
}

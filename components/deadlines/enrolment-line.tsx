import { useRouter } from "next/navigation";
import { useState } from "react";
import { setEnrolmentAction } from "@/app/actions/deadlines";
import type { StudentRecord } from "@/lib/grading/get-student";
import { formatInstant } from "@/lib/text/time";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox, Form } from "../ui/field";
import { ClockField } from "./clock-field";
import { editsOf, wallOf } from "./edits";
import { SaveRow } from "./save-row";

type Student = Pick<StudentRecord, "id" | "name" | "enrolledAt" | "droppedAt">;

function EnrolmentDialog({ student, onClose }: { student: Student; onClose: () => void }) {
  const { timeZone } = useCourse();
  const router = useRouter();
  const [opened] = useState({
    enrolledAt: wallOf(student.enrolledAt, timeZone) || null,
    dropped: student.droppedAt !== null,
  });
  const save = useAction(setEnrolmentAction, () => {
    onClose();
    router.refresh();
  });
  function submit(field: (name: string) => string) {
    const now = { enrolledAt: field("enrolledAt") || null, dropped: field("dropped") === "on" };
    const edits = editsOf(opened, now, {});
    if (edits) save.mutate({ enrolmentId: student.id, ...edits.change });
    else onClose();
  }
  return (
    <Dialog title={`Enrolment of ${student.name}`} onClose={onClose}>
      <Form onSubmit={submit}>
        <ClockField
          label="Enrolled"
          hint={`In ${timeZone}. Blank is from the start. It moves their due time wherever late enrolment gets extra days.`}
          name="enrolledAt"
          turn="first"
          defaultValue={opened.enrolledAt ?? ""}
        />
        <div>
          <Checkbox
            label="Has dropped the course"
            name="dropped"
            aria-describedby="dropped-hint"
            defaultChecked={opened.dropped}
          />
          <p id="dropped-hint" className="mt-1 text-xs text-muted">
            Their work and marks are kept. They can hand in no more, and nothing of theirs is
            missing.
          </p>
        </div>
        <SaveRow {...save} />
      </Form>
    </Dialog>
  );
}

/** On a student's page: when they joined the class, and whether they have left it. */
export function EnrolmentLine({ student }: { student: Student }) {
  const { timeZone, isInstructor } = useCourse();
  const [editing, setEditing] = useState(false);
  const { enrolledAt, droppedAt } = student;
  return (
    <div className="-mt-2 flex flex-wrap items-center gap-2">
      <span className="text-muted">
        Enrolled {enrolledAt ? formatInstant(enrolledAt, timeZone) : "from the start"}
      </span>
      {droppedAt && <Badge tone="warn">Dropped {formatInstant(droppedAt, timeZone)}</Badge>}
      {isInstructor && (
        <Button size="small" onClick={() => setEditing(true)}>
          Edit enrolment
        </Button>
      )}
      {editing && <EnrolmentDialog student={student} onClose={() => setEditing(false)} />}
    </div>
  );
}

import { History, UserSearch } from "lucide-react";
import { useState } from "react";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { FindStudentDialog } from "./find-student-dialog";
import { RecordDialog } from "./record-dialog";

/** Above an anonymous assignment's table. */
export function AnonymousBar({ assignment }: { assignment: { id: string; name: string } }) {
  const { isInstructor } = useCourse();
  const [open, setOpen] = useState<"find" | "record">();
  const close = () => setOpen(undefined);
  return (
    <div className="flex flex-wrap items-center gap-2">
      <p className="mr-auto text-muted">
        Work is shuffled and has aliases. Who was late, or handed in nothing, is not shown.
      </p>
      {isInstructor && (
        <>
          <Button size="small" icon={UserSearch} onClick={() => setOpen("find")}>
            Look up a student
          </Button>
          <Button size="small" variant="quiet" icon={History} onClick={() => setOpen("record")}>
            Record of look-ups
          </Button>
        </>
      )}
      {open === "find" && <FindStudentDialog assignmentId={assignment.id} onClose={close} />}
      {open === "record" && <RecordDialog assignment={assignment} onClose={close} />}
    </div>
  );
}

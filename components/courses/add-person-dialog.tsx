import { useRouter } from "next/navigation";
import { addPersonAction } from "@/app/actions/courses";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, SelectField, TextField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";
import { InvitationDialog } from "./invitation-dialog";

export function AddPersonDialog({ staff, onClose }: { staff?: boolean; onClose: () => void }) {
  const course = useCourse();
  const router = useRouter();
  const add = useAction(addPersonAction, () => router.refresh());
  if (add.data) return <InvitationDialog enrolmentId={add.data.enrolmentId} onClose={onClose} />;

  function submit(field: (name: string) => string) {
    const staffRole = field("role") === "instructor" ? "instructor" : "marker";
    add.mutate({
      courseId: course.id,
      name: field("name"),
      email: field("email"),
      role: staff ? staffRole : "student",
    });
  }
  return (
    <Dialog title={staff ? "Add staff" : "Add a student"} onClose={onClose}>
      <Form onSubmit={submit}>
        <TextField label="Name" name="name" autoComplete="off" required />
        <TextField label="Email" name="email" type="email" autoComplete="off" required />
        {staff && (
          <SelectField
            label="Role"
            hint="Markers see everything and give marks. Instructors also import, release and export."
            name="role"
          >
            <option value="marker">Marker</option>
            <option value="instructor">Instructor</option>
          </SelectField>
        )}
        <ErrorNotice error={add.error} />
        <Button type="submit" variant="primary" className="self-end" busy={add.isPending}>
          Add and make a link
        </Button>
      </Form>
    </Dialog>
  );
}

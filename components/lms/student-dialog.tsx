import { linkStudentAction } from "@/app/actions/lms";
import type { Unplaced } from "@/db/schema";
import type { ShownConnection } from "@/lib/lms/status/get-status";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, SelectField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";

const NEW = "new";

type Student = ShownConnection["students"][number];

export const identityOf = ({ student }: Unplaced) =>
  student.email ?? student.username ?? student.studentNumber;

export const withIdentity = (name: string, identity?: string | null) =>
  identity ? `${name} (${identity})` : name;

const optionsFor = (students: Student[], idOf = ({ id }: Student) => id) =>
  students.map((student) => (
    <option key={student.id} value={idOf(student)}>
      {withIdentity(student.name, student.identity)}
    </option>
  ));

type Props = { connection: ShownConnection; unplaced?: Unplaced; onClose: () => void };

/** Places an account that a sync could not. Without one, it moves a link to another student. */
export function StudentDialog({ connection: { name, students }, unplaced, onClose }: Props) {
  const courseId = useCourse().id;
  const link = useAction(linkStudentAction, onClose);
  const free = students.filter(({ isListed }) => !isListed);
  const isLikely = ({ id }: Student) => unplaced?.candidates.includes(id);
  const [likely, others] = [free.filter(isLikely), free.filter((each) => !isLikely(each))];
  const submit = (field: (name: string) => string) =>
    link.mutate({
      courseId,
      lmsUserId: unplaced?.student.id ?? field("account"),
      enrolmentId: field("student") === NEW ? null : field("student"),
    });
  return (
    <Dialog
      title={unplaced ? `Who is ${unplaced.student.name}?` : "Correct a link"}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        {unplaced ? (
          <p className="wrap-anywhere">
            {name} has {withIdentity(unplaced.student.name, identityOf(unplaced))}.{" "}
            {unplaced.reason}
          </p>
        ) : (
          <SelectField label={`The ${name} account that is now linked to`} name="account" required>
            <option value="">Choose…</option>
            {optionsFor(
              students.filter(({ lmsUserId }) => lmsUserId),
              ({ lmsUserId }) => lmsUserId ?? "",
            )}
          </SelectField>
        )}
        <SelectField
          label="Belongs to"
          name="student"
          hint={`That account will get this student's grades, and they will take its name and address.${unplaced ? "" : " Work that was fetched from it stays with the other student until you set it aside."}`}
          required
        >
          <option value="">Choose…</option>
          {likely.length > 0 && <optgroup label="Likely">{optionsFor(likely)}</optgroup>}
          {unplaced && <option value={NEW}>Somebody new: add them to the roster</option>}
          {others.length > 0 && <optgroup label="Not linked">{optionsFor(others)}</optgroup>}
        </SelectField>
        <ErrorNotice error={link.error} />
        <Button type="submit" variant="primary" className="self-end" busy={link.isPending}>
          Save
        </Button>
      </Form>
    </Dialog>
  );
}

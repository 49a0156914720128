import { chooseLmsCourseAction, listLmsCoursesAction } from "@/app/actions/lms";
import type { ShownConnection } from "@/lib/lms/status/get-status";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Form, SelectField, TextField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { useAskLms } from "./queries";

export function CourseForm({
  connection,
  onDone,
}: {
  connection: ShownConnection;
  onDone?: () => void;
}) {
  const { kind, name, account, lmsCourseId } = connection;
  const courseId = useCourse().id;
  const { data: courses, error } = useAskLms(
    `courses of ${account}`,
    listLmsCoursesAction,
    courseId,
  );
  const choose = useAction(chooseLmsCourseAction, onDone);
  if (error) return <ErrorNotice error={error} />;
  if (!courses) return <Loading>Asking {name} for courses…</Loading>;
  if (courses.length === 0 && kind !== "canvas") {
    return (
      <Notice tone="warn">{`${account} has no course in ${name}. Use a teacher's token.`}</Notice>
    );
  }
  const warning =
    lmsCourseId &&
    "Choosing another forgets every link to a student or an assignment there. Work and marks stay.";
  return (
    <Form onSubmit={(field) => choose.mutate({ courseId, lmsCourseId: field("course") })}>
      {courses.length === 0 ? (
        <TextField
          label={`Course id in ${name}`}
          name="course"
          inputMode="numeric"
          defaultValue={lmsCourseId ?? undefined}
          hint={`${name} lists no courses for this token. Give the number after /courses/ in the course's address. ${warning ?? ""}`}
          required
        />
      ) : (
        <SelectField
          label={`Course in ${name}`}
          name="course"
          defaultValue={lmsCourseId ?? (courses.length > 1 ? "" : undefined)}
          hint={warning}
          required
        >
          {courses.length > 1 && <option value="">Choose…</option>}
          {courses.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
      <ErrorNotice error={choose.error} />
      <Button type="submit" variant="primary" className="self-end" busy={choose.isPending}>
        Use this course
      </Button>
    </Form>
  );
}

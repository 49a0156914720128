import { giveTeamWorkAction } from "@/app/actions/deadlines";
import type { DeadlineRow, Deadlines } from "@/lib/deadlines/get-deadlines";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { ConfirmDialog } from "../ui/dialog";
import { FeedbackWarning } from "./impact-notice";
import { namesOf } from "./words";

type Props = {
  deadlines: Deadlines;
  /** Without one, it is for every member who has no work at all. */
  student?: DeadlineRow;
  onClose: () => void;
  onSaved: (said: string) => void;
};

export function GiveDialog({ deadlines, student, onClose, onSaved }: Props) {
  const { assignmentId, strays, feedbackOut } = deadlines;
  const { timeZone } = useCourse();
  const give = useAction(giveTeamWorkAction, ({ given }) =>
    onSaved(`Gave ${plural(given, "student")} their team's work.`),
  );
  const work = student?.work?.teamWork;
  const to = student && work && { enrolmentId: student.id, submissionId: work.submissionId };
  const authors = deadlines.students.filter(
    (row) => work && row.work?.counted?.submissionId === work.submissionId,
  );
  const idle = deadlines.students.filter((row) => row.work?.teamWork && !row.work.counted);
  return (
    <ConfirmDialog
      title={student ? `Give ${student.name} the team's work?` : "Give members their team's work?"}
      confirm="Give the work"
      request={give}
      onConfirm={() => give.mutate({ assignmentId, to })}
      onClose={onClose}
    >
      {work ? (
        <p>
          This is the work of {namesOf(authors)}
          {work.submittedAt && `, handed in on ${formatInstant(work.submittedAt, timeZone)}`}.
        </p>
      ) : (
        <p>
          This is for {plural(strays.idle, "student")} with no work
          {idle.length > 0 && `: ${namesOf(idle)}`}.
        </p>
      )}
      <p>
        It becomes their newest attempt, with its time and its marks, and they can read it.
        {student?.work?.counted &&
          " The work that they have now is kept, with its marks, as an earlier attempt."}{" "}
        To undo this, set the attempt aside on the student's page.
      </p>
      {feedbackOut && <FeedbackWarning />}
    </ConfirmDialog>
  );
}

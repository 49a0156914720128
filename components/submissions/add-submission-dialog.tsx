import { addSubmissionAction } from "@/app/actions/submissions";
import { describeCarried } from "@/lib/carry-over/describe";
import { useAction } from "../data/use-action";
import { useUploads } from "../data/use-uploads";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Dropzone } from "../ui/dropzone";
import { ErrorNotice, Notice } from "../ui/notice";

type Props = {
  assignmentId: string;
  student: { id: string; name: string };
  onAdded?: () => void;
  onClose: () => void;
};

export function AddSubmissionDialog({ assignmentId, student, onAdded, onClose }: Props) {
  const uploads = useUploads(useCourse().id);
  const add = useAction(addSubmissionAction, ({ outcome, marks }) => {
    if (outcome === "unchanged") return;
    onAdded?.();
    if (!marks) onClose();
  });
  const { ids: uploadIds } = uploads;
  if (add.data?.marks) {
    const done = (
      <Button variant="primary" autoFocus onClick={onClose}>
        Done
      </Button>
    );
    return (
      <Dialog title={`Hand in files for ${student.name}`} footer={done} onClose={onClose}>
        <Notice tone="good">Handed in. {describeCarried(add.data.marks)}</Notice>
      </Dialog>
    );
  }
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={!uploadIds}
        busy={add.isPending}
        onClick={() =>
          uploadIds && add.mutate({ assignmentId, enrolmentId: student.id, uploadIds })
        }
      >
        Hand in and autograde
      </Button>
    </>
  );
  return (
    <Dialog title={`Hand in files for ${student.name}`} footer={footer} onClose={onClose}>
      <Dropzone uploads={uploads} folders>
        Drop their notebook or quiz, or a folder or zip that holds it. It becomes the attempt that
        counts; earlier ones are kept, and marks for unchanged answers carry over.
      </Dropzone>
      <ErrorNotice error={add.error} />
      {add.data?.outcome === "unchanged" && (
        <Notice>These are the files of their current attempt, so nothing changed.</Notice>
      )}
    </Dialog>
  );
}

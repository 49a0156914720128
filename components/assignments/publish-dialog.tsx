import { useState } from "react";
import { setPublishedAction } from "@/app/actions/assignments";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { formatInstant } from "@/lib/text/time";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox, SelectField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";

export function PublishDialog({ pipeline, onClose }: { pipeline: Pipeline; onClose: () => void }) {
  const { id: assignmentId, name, publishing, source } = pipeline;
  const { timeZone } = useCourse();
  // Fixed on opening, so that the buttons cannot change under the pointer.
  const [{ published, opensAt }] = useState(publishing);
  const [takesHandIns, setTakesHandIns] = useState(publishing.takesHandIns);
  const [gradeOnArrival, setGradeOnArrival] = useState(publishing.gradeOnArrival);
  const publish = useAction(setPublishedAction, onClose);
  const unpublish = useAction(setPublishedAction, onClose);
  const from = opensAt
    ? `, from ${formatInstant(opensAt, timeZone)} or their own opening time`
    : "";
  const footer = (
    <>
      {published && (
        <Button
          variant="danger"
          className="mr-auto"
          busy={unpublish.isPending}
          onClick={() => unpublish.mutate({ assignmentId, published: false })}
        >
          Unpublish
        </Button>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        busy={publish.isPending}
        onClick={() =>
          publish.mutate({ assignmentId, published: true, takesHandIns, gradeOnArrival })
        }
      >
        {published ? "Save" : "Publish"}
      </Button>
    </>
  );
  return (
    <Dialog
      title={published ? `${name} is published` : `Publish ${name}?`}
      {...{ footer, onClose }}
    >
      <p>
        Students who have joined the course {published ? "can" : "will be able to"} download the
        student files here{from}. A new version of the source reaches them at once.
        {published && " Unpublishing keeps all that was handed in."}
      </p>
      <SelectField
        label="Students hand in their work"
        value={takesHandIns ? "here" : "lms"}
        onChange={({ target }) => setTakesHandIns(target.value === "here")}
      >
        <option value="here">Here, in Markbook</option>
        <option value="lms">In the LMS</option>
      </SelectField>
      {takesHandIns && (
        <Checkbox
          label="Autograde each hand-in as it arrives"
          checked={gradeOnArrival}
          onChange={({ target }) => setGradeOnArrival(target.checked)}
        />
      )}
      {!published && source.validating && (
        <Notice tone="warn">The source is still being validated, and may yet show errors.</Notice>
      )}
      <ErrorNotice error={publish.error ?? unpublish.error} />
    </Dialog>
  );
}

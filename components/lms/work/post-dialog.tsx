import { useState } from "react";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { plural } from "@/lib/text/words";
import { Button } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { Checkbox } from "../../ui/field";
import { ErrorNotice } from "../../ui/notice";
import { JobProgress } from "../job-progress";
import { PostReportView } from "./post-report";
import { usePosting } from "./use-posting";

type Props = { pipeline: Pipeline; lmsName: string; onClose: () => void };

const titleOf = ({ pipeline, lmsName }: Props) => `Post ${pipeline.name} to ${lmsName}`;

function Posting(props: Props) {
  const { pipeline, lmsName, onClose } = props;
  const posting = usePosting(pipeline.id);
  const { job, preview, parts, reveal, overruling, check, isBusy } = posting;
  const lines = preview?.lines ?? [];
  const going = lines.filter(
    ({ outcome, enrolmentId }) => outcome === "ready" || overruling.ids.has(enrolmentId),
  );
  const isHiding = lines.some(({ hidden }) => hidden);
  const isHidingAll =
    isHiding && lines.every(({ hidden, previous }) => hidden || previous === undefined);
  // Even with nothing to send, a post notes that the LMS has these grades.
  const canConfirm = lines.some(({ outcome }) => outcome === "unchanged");
  const isPost = posting.request?.kind === "post" && !posting.request.dryRun;
  const report = preview ?? (isPost && (job?.finishedAt || job?.failure) && job.report);

  function close(): void {
    posting.abandon();
    onClose();
  }
  const action = going.length > 0 || !canConfirm ? `Post ${plural(going.length, "grade")}` : "";
  const footer = isPost ? (
    <>
      <Button disabled={isBusy} onClick={() => check()}>
        Check again
      </Button>
      <Button variant="primary" onClick={close}>
        {isBusy ? "Go on in the background" : "Done"}
      </Button>
    </>
  ) : (
    <>
      <div className="mr-auto flex flex-wrap gap-x-4 gap-y-1">
        <Checkbox
          label="Comments"
          checked={parts.comments}
          onChange={({ target }) => check({ comments: target.checked })}
        />
        <Checkbox
          label="Feedback files"
          checked={parts.files}
          onChange={({ target }) => check({ files: target.checked })}
        />
        {isHiding && (
          <Checkbox
            label={`Show them to students in ${lmsName}`}
            checked={reveal}
            onChange={({ target }) => posting.setReveal(target.checked)}
          />
        )}
      </div>
      {!preview && !isBusy && <Button onClick={() => check()}>Check again</Button>}
      <Button variant="primary" disabled={going.length === 0 && !canConfirm} onClick={posting.post}>
        {preview ? action || (reveal ? "Show the grades" : "Confirm") : "Post"}
      </Button>
    </>
  );
  return (
    <Dialog wide title={titleOf(props)} footer={footer} onClose={close}>
      {preview && (
        <p>
          This is a dry run: nothing has been sent.{" "}
          {isHidingAll
            ? `${lmsName} holds grades back until they are shown.`
            : `Students see what is posted at once${pipeline.feedbackReleased ? "" : ", although feedback is hidden here"}.`}
        </p>
      )}
      {isPost && job?.state === "done" && (
        <p>Each grade that was sent has been read back from {lmsName}.</p>
      )}
      {posting.hasStarted && <JobProgress job={job} />}
      <ErrorNotice error={posting.error} />
      {report && (
        <PostReportView
          report={report}
          lmsName={lmsName}
          overruling={preview ? overruling : undefined}
        />
      )}
    </Dialog>
  );
}

export function PostDialog(props: Props) {
  const [agreed, setAgreed] = useState(false);
  if (agreed || !props.pipeline.anonymous) return <Posting {...props} />;
  return (
    <Dialog title={titleOf(props)} onClose={props.onClose}>
      <p>
        {props.pipeline.name} is marked anonymously, but posting shows every student's name beside
        their mark. Going on is recorded with your name.
      </p>
      <Button variant="primary" className="self-end" onClick={() => setAgreed(true)}>
        Show names and marks
      </Button>
    </Dialog>
  );
}

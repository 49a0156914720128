import { useState } from "react";
import { cancelLmsJobAction, startLmsJobAction } from "@/app/actions/lms";
import { isChange } from "@/lib/lms/sync/report";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { JobProgress } from "./job-progress";
import { SyncReportView } from "./sync-report";
import { useLmsJob } from "./use-job";

type Props = { name: string; previewId: string; onClose: () => void };

/** What a sync would do, then what it did. */
export function SyncDialog({ name, previewId, onClose }: Props) {
  const courseId = useCourse().id;
  const [dropMany, setDropMany] = useState(false);
  const apply = useAction(startLmsJobAction);
  const isPreview = !apply.data;
  const { job, error } = useLmsJob<"sync">(apply.data?.jobId ?? previewId);
  const isDone = job?.state === "done";
  const heldDrops = job?.report?.heldDrops ?? 0;
  const request = { kind: "sync" as const, ...(dropMany && { dropMany }) };
  const cancel = useAction(cancelLmsJobAction);
  function close() {
    // A preview that nobody will read must not hold up the course's other jobs.
    if (isPreview && !job?.finishedAt) cancel.mutate({ courseId, jobId: previewId });
    onClose();
  }
  const footer = isPreview ? (
    <>
      {heldDrops > 0 && (
        <Checkbox
          className="mr-auto"
          label={`These ${heldDrops} have left: drop them`}
          checked={dropMany}
          onChange={({ target }) => setDropMany(target.checked)}
        />
      )}
      <Button onClick={close}>Cancel</Button>
      <Button
        variant="primary"
        disabled={!isDone}
        busy={apply.isPending}
        onClick={() => apply.mutate({ courseId, request })}
      >
        Sync
      </Button>
    </>
  ) : (
    <Button key="done" autoFocus variant={isDone ? "primary" : "plain"} onClick={onClose}>
      {job?.finishedAt ? "Done" : "Leave it running"}
    </Button>
  );
  return (
    <Dialog wide title={`Sync with ${name}`} footer={footer} onClose={close}>
      <ErrorNotice error={error ?? apply.error} />
      <JobProgress job={job} />
      {isDone && !isPreview && <Notice tone="good">The course is synced.</Notice>}
      {isDone && isPreview && (
        <p className="text-muted">
          {job.report?.lines.some(isChange)
            ? "This is what a sync will do. Nothing is changed yet."
            : "A sync will change nothing."}
        </p>
      )}
      {job?.finishedAt && job.report && <SyncReportView report={job.report} preview={isPreview} />}
    </Dialog>
  );
}

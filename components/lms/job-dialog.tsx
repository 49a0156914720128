import type { LmsJob } from "@/lib/lms/jobs/get-job";
import { Dialog } from "../ui/dialog";
import { ErrorNotice } from "../ui/notice";
import { Created } from "./create-dialog";
import { JobProgress } from "./job-progress";
import { SyncReportView } from "./sync-report";
import { useLmsJob } from "./use-job";

function Report({ job }: { job: LmsJob }) {
  if (!job.report) return null;
  switch (job.kind) {
    case "sync":
      return <SyncReportView report={job.report} preview={job.request.preview} />;
    case "create":
      return <Created report={job.report} />;
  }
}

type Props = { title: string; jobId: string; onClose: () => void };

export function JobDialog({ title, jobId, onClose }: Props) {
  const { job, error } = useLmsJob(jobId);
  return (
    <Dialog wide title={title} onClose={onClose}>
      <ErrorNotice error={error} />
      <JobProgress job={job} />
      {job && <Report job={job} />}
    </Dialog>
  );
}

import type { LmsJob } from "@/lib/lms/jobs/get-job";
import { Dialog } from "../ui/dialog";
import { ErrorNotice } from "../ui/notice";
import { Created } from "./create-dialog";
import { JobProgress } from "./job-progress";
import { SyncReportView } from "./sync-report";
import { useLmsJob } from "./use-job";
import { FetchReportView } from "./work/fetch-report";
import { PostReportView } from "./work/post-report";

function Report({ job }: { job: LmsJob }) {
  if (!job.report) return null;
  switch (job.kind) {
    case "sync":
      return <SyncReportView report={job.report} preview={job.request.preview} />;
    case "create":
      return <Created report={job.report} />;
    case "fetch":
      return <FetchReportView report={job.report} />;
    case "post":
      return <PostReportView report={job.report} lmsName="the LMS" />;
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

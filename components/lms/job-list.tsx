import { useState } from "react";
import type { JobSummary } from "@/lib/lms/jobs/get-job";
import { isRehearsal, JOB_NAMES } from "@/lib/lms/jobs/words";
import type { LmsStatus } from "@/lib/lms/status/get-status";
import { formatInstant } from "@/lib/text/time";
import { Section } from "../admin/section";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { OutcomeBadge } from "../ui/tally";
import { JobDialog } from "./job-dialog";
import { JobProgress } from "./job-progress";

const STATES = {
  queued: { tone: "neutral", name: "Waiting" },
  running: { tone: "accent", name: "Running" },
  done: { tone: "good", name: "Done" },
  failed: { tone: "bad", name: "Failed" },
  cancelled: { tone: "neutral", name: "Stopped" },
} as const;

export function JobList({ status: { jobs, assignments } }: { status: LmsStatus }) {
  const { timeZone } = useCourse();
  const [open, setOpen] = useState<JobSummary>();
  function titleOf({ request }: JobSummary): string {
    const subject = assignments.find(({ id }) => id === request.assignmentId)?.name;
    return `${JOB_NAMES[request.kind]}${subject ? `: ${subject}` : ""}${isRehearsal(request) ? " (preview)" : ""}`;
  }
  if (jobs.length === 0) return null;
  return (
    <Section title="Recent jobs">
      <ul aria-label="Recent jobs" className="card divide-y">
        {jobs.map((job) => (
          <li key={job.id} className="flex flex-col gap-2 py-2 pr-2.5 pl-4">
            <div className="flex items-center gap-3">
              <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 wrap-anywhere">
                <span className="font-semibold">{titleOf(job)}</span>
                <OutcomeBadge names={STATES} outcome={job.state} />
                <span className="text-muted">
                  {formatInstant(job.createdAt, timeZone)} · {job.who}
                </span>
                {job.state === "failed" && <p className="w-full text-bad">{job.failure}</p>}
              </div>
              <Button size="small" variant="quiet" onClick={() => setOpen(job)}>
                Report
              </Button>
            </div>
            {!job.finishedAt && <JobProgress job={job} />}
          </li>
        ))}
      </ul>
      {open && (
        <JobDialog title={titleOf(open)} jobId={open.id} onClose={() => setOpen(undefined)} />
      )}
    </Section>
  );
}

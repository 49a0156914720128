import { cancelLmsJobAction } from "@/app/actions/lms";
import type { JobSummary } from "@/lib/lms/jobs/get-job";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading, ProgressBar } from "../ui/progress";

type Job = Pick<JobSummary, "id" | "state" | "progress" | "failure"> & { hasNoWorker?: boolean };

function doing({ state, progress }: Job): string {
  if (state === "queued") return "Waiting for its turn";
  if (!progress) return "Starting";
  const { step, done, total } = progress;
  return total > 1 ? `${step}: ${done} of ${total}` : step;
}

/** A job from `useLmsJob`: how far it is, or why it ended early. One that is done shows nothing. */
export function JobProgress({ job }: { job: Job | undefined }) {
  const courseId = useCourse().id;
  const cancel = useAction(cancelLmsJobAction);
  if (!job) return <Loading>Starting</Loading>;
  const { id: jobId, state, progress, failure } = job;
  if (state === "done") return null;
  if (state === "failed") return <Notice tone="bad">{failure}</Notice>;
  if (state === "cancelled") return <Notice>{failure} What it had done by then stays.</Notice>;
  return (
    <div className="flex flex-col gap-2">
      <div className="flex items-center gap-4">
        <div className="flex min-w-0 flex-1 flex-col gap-1.5">
          <Loading>{failure ? "Waiting to try again" : doing(job)}</Loading>
          <ProgressBar label="Progress" share={progress ? progress.done / progress.total : 0} />
        </div>
        <Button
          size="small"
          busy={cancel.isPending}
          onClick={() => cancel.mutate({ courseId, jobId })}
        >
          Stop
        </Button>
      </div>
      {failure && <Notice tone="warn">{failure}</Notice>}
      {job.hasNoWorker && <Notice tone="warn">No worker is running, so this is waiting.</Notice>}
      <ErrorNotice error={cancel.error} />
    </div>
  );
}

import { useQuery } from "@tanstack/react-query";
import { autogradeAction } from "@/app/actions/grading";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { isBlocking } from "@/lib/dialects/problems";
import { plural } from "@/lib/text/words";
import { workerNoticeQuery } from "../data/queries";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";

const NoWorker = ({ message }: { message?: string | null }) =>
  message && <Notice tone="warn">Work is waiting. {message}</Notice>;

export function NoWorkerNotice({ assignmentId }: { assignmentId: string }) {
  return <NoWorker message={useQuery(workerNoticeQuery(assignmentId)).data?.noWorker} />;
}

export function ProfileNotices({ pipeline }: { pipeline: Pipeline }) {
  const { id, execution, progress, source } = pipeline;
  const { refusal, noWorker, fromOtherEnvironment: stale } = execution;
  const { isInstructor } = useCourse();
  const autograde = useAction(autogradeAction);
  const canRun = isInstructor && !refusal && !source.problems.some(isBlocking);
  return (
    <>
      {refusal && <Notice tone="warn">{refusal}</Notice>}
      <NoWorker message={noWorker} />
      {stale > 0 && !progress && (
        <Notice tone="accent">
          <p>
            The environment has changed since {plural(stale, "submission")} ran. The marks count
            until they are replaced.
          </p>
          {canRun && (
            <Button
              size="small"
              className="mt-2.5 text-ink"
              busy={autograde.isPending}
              onClick={() => autograde.mutate({ assignmentId: id })}
            >
              Autograde in the new environment
            </Button>
          )}
        </Notice>
      )}
      <ErrorNotice error={autograde.error} />
    </>
  );
}

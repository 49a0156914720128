import { RefreshCw } from "lucide-react";
import { retryFailuresAction } from "@/app/actions/admin";
import type { QueueStatus } from "@/lib/jobs/get-queue-status";
import { formatDuration } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { linksOf } from "../shell/links";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Link } from "../ui/link";
import { ErrorNotice } from "../ui/notice";

function Failure({ failure }: { failure: QueueStatus["failures"][number] }) {
  const { course, assignment, assignmentId, submissions, fault, cause, secondsAgo } = failure;
  const links = linksOf(failure.courseId);
  const ofVersion =
    submissions && !failure.isCheck ? links.submissions(assignmentId, "failed") : links.assignments;
  const retry = useAction(retryFailuresAction);
  return (
    <li className="flex flex-col gap-1 px-4 py-2.5">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <Link
          className="link font-medium wrap-anywhere"
          href={failure.isProposed ? links.assignment(assignmentId, "versions") : ofVersion}
        >
          {course} {assignment}
        </Link>
        <span className="text-muted">
          {submissions
            ? plural(submissions, failure.isCheck ? "student check" : "submission")
            : "The source"}
          {secondsAgo !== null && `, ${formatDuration(secondsAgo)} ago`}
        </span>
        {failure.isProposed && <Badge tone="neutral">Proposed version</Badge>}
        {submissions && fault === "assignment" && <Badge tone="warn">Assignment's fault</Badge>}
        {submissions && fault === "system" && <Badge tone="bad">Server's fault</Badge>}
        <Button
          size="small"
          icon={RefreshCw}
          className="ml-auto"
          aria-label={`Retry ${course} ${assignment}`}
          busy={retry.isPending}
          onClick={() => retry.mutate(assignmentId)}
        >
          Retry
        </Button>
      </div>
      <p className="whitespace-pre-line wrap-anywhere">{cause}</p>
      <ErrorNotice error={retry.error} />
    </li>
  );
}

export const FailureList = ({ failures }: Pick<QueueStatus, "failures">) => (
  <ul aria-label="Failures" className="card divide-y">
    {failures.map((failure) => (
      <Failure
        key={[
          failure.assignmentId,
          failure.isProposed,
          failure.isCheck,
          failure.submissions === null,
          failure.fault,
          failure.cause,
        ].join()}
        failure={failure}
      />
    ))}
  </ul>
);

import { Download, Eye, PenLine } from "lucide-react";
import { withdrawAttemptAction } from "@/app/actions/submissions";
import type { StudentAttempt } from "@/lib/grading/get-student";
import { formatInstant } from "@/lib/text/time";
import { apiUrl } from "../data/api";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge, StatusBadge } from "../ui/badge";
import { Button, ButtonLink, DownloadLink } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { OutOf, Points } from "../ui/table";

type Props = {
  enrolmentId: string;
  assignmentId: string;
  attempt: StudentAttempt;
  anonymous?: boolean;
  onChanged: () => void;
};

export function Attempt({ attempt, anonymous, onChanged, ...whose }: Props) {
  const { number, submissionId, submittedAt, importedAt, counts, withdrawn, result } = attempt;
  const { id, timeZone, isInstructor } = useCourse();
  const withdraw = useAction(withdrawAttemptAction, onChanged);
  return (
    <li className="flex flex-col gap-2.5 border-t px-4 py-3">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <h3 className="font-medium">Attempt {number}</h3>
        {counts ? (
          <StatusBadge status={result.status} />
        ) : (
          <Badge>{withdrawn ? "Set aside" : "Does not count"}</Badge>
        )}
        <span className="text-muted">
          {submittedAt ? "Handed in" : "Imported"}{" "}
          {formatInstant(submittedAt ?? importedAt, timeZone)}
        </span>
        <div className="ml-auto flex flex-wrap gap-1.5">
          {counts && (
            <ButtonLink
              size="small"
              icon={PenLine}
              href={linksOf(id).grading(whose.assignmentId, submissionId)}
            >
              Mark
            </ButtonLink>
          )}
          {counts && !anonymous && (
            <ButtonLink
              size="small"
              icon={Eye}
              href={linksOf(id).feedback(whose.enrolmentId, whose.assignmentId)}
            >
              Preview feedback
            </ButtonLink>
          )}
          <DownloadLink
            size="small"
            icon={Download}
            href={apiUrl(`/submissions/${submissionId}/original`)}
          >
            Original
          </DownloadLink>
          {isInstructor && (
            <Button
              size="small"
              variant="quiet"
              busy={withdraw.isPending}
              onClick={() => withdraw.mutate({ ...whose, number, withdrawn: !withdrawn })}
            >
              {withdrawn ? "Restore" : "Set aside"}
            </Button>
          )}
        </div>
      </div>
      <dl className="flex flex-wrap gap-x-7 gap-y-2 tabular-nums">
        {[{ id: "", points: result.total, max: result.max }, ...result.questions].map(
          ({ id, points, max }) => (
            <div key={id} className={id ? undefined : "min-w-20 font-semibold"}>
              <dt className="text-xs font-normal text-muted">
                {id || (attempt.grade ? "Earned" : "Total")}
              </dt>
              <dd>
                <Points value={points} />
                <OutOf max={max} />
              </dd>
            </div>
          ),
        )}
      </dl>
      {attempt.grade && (
        <p className="flex gap-3">
          {attempt.grade.total !== null && (
            <strong className="shrink-0 font-semibold tabular-nums">
              Total <Points value={attempt.grade.total} />
              <OutOf max={result.max} />
            </strong>
          )}
          <span className="whitespace-pre-line text-muted wrap-anywhere">{attempt.grade.note}</span>
        </p>
      )}
      <ErrorNotice error={withdraw.error} />
    </li>
  );
}

import type { OwnCheck, ShownCheck } from "@/lib/checks/get-own-check";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { useOwnZone } from "../hand-in/use-clock";
import { Badge } from "../ui/badge";
import { Notice } from "../ui/notice";
import { Loading, ProgressBar } from "../ui/progress";
import { ReportView } from "./report-view";
import { isUnderWay, summaryOf, whyStale } from "./words";

function stageOf({ queue }: ShownCheck): string {
  if (!queue) return "Running the notebook…";
  if (!queue.isServed) return "Waiting for a grading machine. None is running now.";
  return queue.ahead > 0 ? `Waiting, behind ${plural(queue.ahead, "other run")}…` : "Starting…";
}

const FAULTS = {
  system:
    "The server could not run this check. That is our fault, and it used up nothing. Try again.",
  assignment:
    "The assignment itself could not be run, so tell your instructor. This check used up nothing.",
};

export function CheckStatus({ check, own }: { check: ShownCheck; own: OwnCheck }) {
  const timeZone = useOwnZone();
  const { report, files, startedAt, stale, isOwn } = check;
  if (isUnderWay(check)) {
    return (
      <>
        <Loading>{stageOf(check)}</Loading>
        <ProgressBar label="Progress of the check" share={check.progress} />
        {stale && <p className="text-muted">{whyStale(check, own)}</p>}
      </>
    );
  }
  if (!report) return !stale && <Notice tone="bad">{FAULTS[check.fault ?? "system"]}</Notice>;
  const more = files.length > 1 ? ` and ${plural(files.length - 1, "other file")}` : "";
  return (
    <>
      {stale && <Notice tone="warn">{whyStale(check, own)}</Notice>}
      <div>
        <p role="status" className="flex flex-wrap items-center gap-x-2 font-medium">
          {report.questions.length === 0 && report.unreadable
            ? "Nothing could be run, so this used up no check."
            : summaryOf(report)}
          {stale && <Badge tone="warn">Stale</Badge>}
        </p>
        <p className="text-xs text-muted wrap-anywhere">
          {files[0]}
          {more}, checked {isOwn ? "" : "by a teammate "}on {formatInstant(startedAt, timeZone)}
        </p>
      </div>
      <ReportView report={report} />
    </>
  );
}

import type { ReactNode } from "react";
import type { HistoryEntry } from "@/lib/history/get-history";
import { formatInstant } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";
import { Badge } from "../ui/badge";
import { PointsTrail } from "./points-trail";

const Fact = ({ what, children }: { what: string; children: ReactNode }) => (
  <div className="flex gap-3">
    <dt className="w-20 shrink-0 text-muted">{what}</dt>
    <dd className="flex min-w-0 flex-col whitespace-pre-wrap wrap-anywhere">{children}</dd>
  </div>
);

type Props = { entry: HistoryEntry; namesQuestion: boolean };

export function HistoryLine({ entry, namesQuestion }: Props) {
  const { timeZone } = useCourse();
  const { questionId, source, who, at, attempt, event, message, points, differences } = entry;
  const hasFacts = Boolean(message) || points.length + differences.length > 0;
  const question = namesQuestion && (questionId || "Whole submission");
  return (
    <li className="flex gap-x-4 gap-y-1 py-2.5 max-sm:flex-col">
      <p className="flex shrink-0 flex-wrap items-baseline gap-x-2 sm:w-40 sm:flex-col">
        <span className="font-medium wrap-anywhere">{who}</span>
        {at && (
          <time dateTime={at} className="text-xs text-muted">
            {formatInstant(at, timeZone)}
          </time>
        )}
      </p>
      <div className="flex min-w-0 flex-1 flex-col gap-1">
        {(question || attempt || event) && (
          <p className="flex flex-wrap items-center gap-x-2 wrap-anywhere">
            {question && <span className="font-semibold">{question}</span>}
            {event && <span className="italic">{event}</span>}
            {attempt && <Badge>{attempt}</Badge>}
          </p>
        )}
        {!hasFacts && !event && <p className="text-muted">Edited, and put back as it was.</p>}
        {hasFacts && (
          <dl className="flex flex-col gap-0.5">
            {points.length > 0 && (
              <Fact what={source === "run" ? "Automatic" : "Points"}>
                <PointsTrail points={points} />
              </Fact>
            )}
            {message && <Fact what={source === "student" ? "Reason" : "Reply"}>{message}</Fact>}
            {differences.map(({ what, before, after }, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: two can read the same
              <Fact key={index} what={what}>
                {before && (
                  <del className="text-muted">
                    <span className="sr-only">Was: </span>
                    {before}
                  </del>
                )}
                {after && <ins className="no-underline">{after}</ins>}
              </Fact>
            ))}
          </dl>
        )}
      </div>
    </li>
  );
}

import { useQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import { formatPoints } from "@/lib/marks/arithmetic";
import type { Judgement } from "@/lib/marks/judgement";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { Rendered } from "../ui/rendered";
import { earlierMarkQuery } from "./queries";
import { ScrollBox } from "./scroll-box";
import { StarterDiff } from "./starter-diff";

type Props = {
  submissionId: string;
  /** Empty for the comment on the whole submission. */
  questionId: string;
  onReuse?: (judgement: Judgement) => void;
  /** Takes the flag off, where giving points will not: the overall comment has none. */
  onDismiss?: () => void;
};

/** For an answer flagged `changed`: what the earlier attempt was given, and what is different. */
export function EarlierMark({ submissionId, questionId, onReuse, onDismiss }: Props) {
  const { data: earlier, error } = useQuery(earlierMarkQuery(submissionId, questionId));
  if (error) return <ErrorNotice error={error} />;
  if (earlier === undefined)
    return <Loading className="text-xs">Loading the earlier mark…</Loading>;
  if (!earlier)
    return <Notice tone="warn">This has changed since an earlier attempt was marked.</Notice>;
  const { reason, points, max, markerName, html, before, after, judgement } = earlier;
  return (
    <section
      aria-label="Earlier attempt"
      className="overflow-hidden rounded-md border text-[0.8125rem]"
    >
      <p className="flex gap-1.5 bg-warn-soft px-2.5 py-1.5 font-medium text-warn">
        <History size={14} className="mt-0.5 shrink-0" />
        {reason}.
      </p>
      <div className="flex flex-col gap-2 p-2.5">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <p className="mr-auto text-muted">
            Before:{" "}
            {points !== null && (
              <span className="font-semibold text-ink tabular-nums">
                {formatPoints(points)} / {formatPoints(max)}
              </span>
            )}
            {points === null && (html ? "a comment" : "no points")}, by {markerName}
          </p>
          {onReuse && (points !== null || html) && (
            <Button size="small" onClick={() => onReuse(judgement)}>
              Give the same {points === null ? "comment" : "mark"}
            </Button>
          )}
          {onDismiss && (
            <Button size="small" variant="quiet" onClick={onDismiss}>
              Dismiss
            </Button>
          )}
        </div>
        {html && (
          <ScrollBox label="The earlier comment" className="max-h-32 border-l-2 pl-2">
            <Rendered html={html} className="nb text-[0.8125rem]!" />
          </ScrollBox>
        )}
        {before !== after && (
          <ScrollBox label="What has changed" className="max-h-56">
            <StarterDiff before={before} after={after} label="Changes from the earlier attempt" />
          </ScrollBox>
        )}
      </div>
    </section>
  );
}

import clsx from "clsx";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { MarkdownText } from "../comments/markdown-text";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { outOf } from "./mark-words";
import type { GroupMarking, Row } from "./use-group-marking";

type Props = { row: Row; max: number; marking: GroupMarking; aside?: string; children: ReactNode };

export function MemberRow({ row, max, marking, aside, children }: Props) {
  const { name, mark, ticked, standing, pulledOut, isShown } = row;
  const { giving } = marking;
  const differs = standing === "different" && !isShown;
  const hasIt = giving && standing === "same" && !pulledOut;
  const title = (
    <span className={clsx("truncate font-medium", pulledOut && "text-muted")}>{name}</span>
  );
  return (
    <li aria-label={name} data-member className="px-3 py-1.5">
      <div className="flex items-center gap-2">
        <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-0.5">
          {ticked === undefined ? (
            <span className="flex min-w-0 items-center gap-2">
              {giving && (
                <span className="w-4 shrink-0 text-good">{hasIt && <Check size={16} />}</span>
              )}
              {title}
            </span>
          ) : (
            <label className="flex min-w-0 items-center gap-2">
              <input
                type="checkbox"
                className="shrink-0"
                aria-label={`${differs ? "Replace the mark of" : "Give the mark to"} ${name}`}
                checked={ticked}
                onChange={({ target }) => marking.tick([row], target.checked)}
              />
              {title}
            </label>
          )}
          {isShown && <Badge tone="accent">This answer</Badge>}
          {pulledOut && <Badge>Pulled out</Badge>}
          {mark.flag && (
            <Badge tone="warn">{mark.flag === "changed" ? "Changed" : "Flagged"}</Badge>
          )}
          {mark.points !== null && (
            <Badge tone={differs ? "warn" : "good"}>{outOf(mark.points, max)}</Badge>
          )}
          {aside && <span className="truncate text-xs text-muted">{aside}</span>}
        </div>
        <Button
          size="small"
          variant="quiet"
          aria-label={`${pulledOut ? "Put back" : "Pull out"} ${name}`}
          onClick={() => marking.pullOut(row)}
        >
          {pulledOut ? "Put back" : "Pull out"}
        </Button>
      </div>
      <div className={clsx("flex flex-col gap-1 empty:hidden", giving && "sm:pl-6")}>
        {differs && (
          <p className="text-[0.8125rem] text-warn wrap-anywhere">
            {ticked ? "Will replace" : "Keeps"} what {mark.markerName} gave
            {mark.comment ? ":" : "."}
          </p>
        )}
        {(differs || !giving) && mark.comment && (
          <MarkdownText text={mark.comment} className="leading-snug! wrap-anywhere" />
        )}
        {children}
      </div>
    </li>
  );
}

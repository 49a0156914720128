"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ListChecks } from "lucide-react";
import { useId } from "react";
import { startCheckAction, stopCheckAction } from "@/app/actions/checks";
import type { OwnCheck } from "@/lib/checks/get-own-check";
import { plural } from "@/lib/text/words";
import { live } from "../data/queries";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { CheckStatus } from "./check-status";
import { isUnderWay, whatIsLeft } from "./words";

type Props = {
  assignmentId: string;
  enrolmentId: string;
  /** Files that are dropped and not handed in. Without any, the latest attempt is checked. */
  uploadIds?: string[];
};

const ownCheckQuery = ({ assignmentId, enrolmentId, uploadIds }: Props) =>
  live<OwnCheck | null>(
    `/assignments/${assignmentId}/checks/${enrolmentId}${uploadIds ? `?uploadIds=${uploadIds}` : ""}`,
    (own) => isUnderWay(own?.check),
  );

function introOf({ paused, work }: OwnCheck): string {
  if (paused) return paused;
  if (!work) return "Choose your files to run the assignment's visible tests on them.";
  return work.attempt === null
    ? "Runs the visible tests on the files that you have chosen. It does not hand them in."
    : `Runs the visible tests on attempt ${work.attempt}, your latest.`;
}

export function CheckPanel({ assignmentId, enrolmentId, uploadIds }: Props) {
  const whose = { assignmentId, enrolmentId };
  const input = { ...whose, uploadIds: uploadIds?.length ? uploadIds : undefined };
  const query = useQuery({ ...ownCheckQuery(input), placeholderData: keepPreviousData });
  const [start, stop] = [useAction(startCheckAction), useAction(stopCheckAction)];
  const id = useId();
  const own = query.data;
  if (!own) return <ErrorNotice error={query.error} />;
  const { check, paused, work, left, minutesToWait } = own;
  if (paused && !check) return <p className="text-muted">{paused}</p>;

  const canStop = isUnderWay(check) && check?.isOwn;
  const isDone = check && !check.stale && check.state !== "failed";
  const isBarred = !work || isDone || left === 0 || minutesToWait !== null;
  const isOff = !canStop && Boolean(isBarred || query.isPlaceholderData);
  const isPending = start.isPending || stop.isPending;
  const isSameFiles = String(start.variables?.uploadIds) === String(input.uploadIds);
  function press() {
    if (isOff || isPending) return;
    (canStop ? start : stop).reset();
    if (canStop) stop.mutate(whose);
    else start.mutate(input);
  }
  return (
    <section aria-labelledby={id} className="card flex flex-col gap-3 p-4">
      <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2">
        <div className="min-w-0 flex-1 basis-60">
          <h2 id={id} className="font-semibold">
            Check my work
          </h2>
          <p id={`${id}-terms`} className="text-muted">
            {introOf(own)} {!paused && whatIsLeft(own)}{" "}
            {!paused &&
              minutesToWait &&
              `The next can start in ${plural(minutesToWait, "minute")}.`}
          </p>
        </div>
        {(canStop || !paused) && (
          // Never `disabled`, which would lose the keyboard's place when the check starts or ends.
          <Button
            icon={canStop ? undefined : ListChecks}
            className="aria-disabled:opacity-50"
            aria-disabled={isOff || isPending}
            aria-describedby={`${id}-terms`}
            onClick={press}
          >
            {canStop ? "Stop" : isDone && check.report ? "Checked" : "Check my work"}
          </Button>
        )}
      </div>
      <ErrorNotice error={(isSameFiles ? start.error : null) ?? stop.error ?? query.error} />
      {check && <CheckStatus check={check} own={own} />}
    </section>
  );
}

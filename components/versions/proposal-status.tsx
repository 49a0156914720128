import { retryProposalAction, stopTrialsAction } from "@/app/actions/versions";
import { isBlocking } from "@/lib/dialects/problems";
import { plural } from "@/lib/text/words";
import type { ProposalView } from "@/lib/versions/get-versions";
import type { ProposalInput } from "@/lib/versions/with-proposal";
import { ProblemList } from "../assignments/problem-list";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { FailureText } from "../submissions/failure-text";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading, ProgressBar } from "../ui/progress";

const MOST_FAILURES = 5;

type Props = { ids: ProposalInput; proposal: ProposalView };

function Progress({ ids, proposal: { stage, impact } }: Props) {
  const { isInstructor } = useCourse();
  const stop = useAction(stopTrialsAction);
  const { all, arrived, waiting } = impact.submissions;
  const [done, total] = [all - arrived - waiting, all - arrived];
  return (
    <>
      <ProgressBar label="Trying the proposed version" share={done / total} />
      <div className="flex min-h-7 items-center justify-between gap-3">
        <Loading>
          {stage === "validating"
            ? "Running the source's own solutions…"
            : `Tried on ${done} of ${plural(total, "submission")}…`}
        </Loading>
        {isInstructor && (
          <Button size="small" busy={stop.isPending} onClick={() => stop.mutate(ids)}>
            Stop
          </Button>
        )}
      </div>
      <ErrorNotice error={stop.error} />
    </>
  );
}

/** How far the preview has got, and what stands in the way of applying. */
export function ProposalStatus({ ids, proposal }: Props) {
  const { stage, obstacle, isBusy, noWorker, problems, impact } = proposal;
  const { all, tried, arrived } = impact.submissions;
  const { isInstructor } = useCourse();
  const retry = useAction(retryProposalAction);
  const retryButton = (name: string) =>
    isInstructor && (
      <Button
        size="small"
        className="mt-2.5 text-ink"
        busy={retry.isPending}
        onClick={() => retry.mutate(ids)}
      >
        {name}
      </Button>
    );
  return (
    <>
      {isBusy && <Progress ids={ids} proposal={proposal} />}
      {noWorker && <Notice tone="warn">Work is waiting. {noWorker}</Notice>}
      {obstacle && !isBusy && (
        <Notice tone={stage === "broken" ? "bad" : "warn"}>
          <p>{obstacle}</p>
          {retryButton(stage === "outdated" ? "Preview again" : "Try again")}
        </Notice>
      )}
      {impact.failures.slice(0, MOST_FAILURES).map(({ name, others, ...failure }) => (
        <Notice key={failure.fault + failure.message} tone="bad">
          The work of {name}
          {others > 0 && ` and ${plural(others, "other")}`} could not be tried.{" "}
          <FailureText failure={failure} />
        </Notice>
      ))}
      {stage === "ready" && tried < all && (
        <Notice tone="accent">
          <p>
            The preview leaves out {plural(all - tried, "submission")}
            {arrived === all - tried && " handed in since"}. If you apply now, that work is
            autograded afterwards, and has no total until then.
          </p>
          {retryButton("Add to the preview")}
        </Notice>
      )}
      {stage === "ready" && all === 0 && (
        <Notice tone="good">The source runs. No work has been handed in, so no mark moves.</Notice>
      )}
      {problems.length > 0 && (
        <details open={problems.some(isBlocking)}>
          <summary className={problems.some(isBlocking) ? "text-bad" : "text-warn"}>
            {plural(problems.length, "problem")} in the source
          </summary>
          <div className="pt-2.5">
            <ProblemList problems={problems} />
          </div>
        </details>
      )}
      <ErrorNotice error={retry.error} />
    </>
  );
}

import { cancelSuggestionsAction } from "@/app/actions/suggestions";
import type { SuggestionStatus } from "@/lib/suggestions/get-status";
import { modeName } from "@/lib/suggestions/modes";
import { plural, thousands } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Fact } from "../ui/fact";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading, ProgressBar } from "../ui/progress";

function Tokens({ status: { tokens, settings } }: { status: SuggestionStatus }) {
  const { used, estimated, reserved, requests } = tokens;
  const detail = [
    plural(requests, "request"),
    estimated > 0 && `${thousands(estimated)} tokens are estimated, as the endpoint gave no count`,
    reserved > 0 && `${thousands(reserved)} reserved`,
  ];
  return (
    <Fact name="Tokens">
      <span className="tabular-nums">
        {estimated > 0 && "About "}
        {thousands(used)} of {thousands(settings.tokenCap)}
      </span>
      <ProgressBar label="Tokens used" share={used / settings.tokenCap} />
      <span className="text-xs text-muted">{detail.filter(Boolean).join(" · ")}</span>
    </Fact>
  );
}

type Props = { assignmentId: string; status: SuggestionStatus };

export function StatusCard({ assignmentId, status }: Props) {
  const { isInstructor } = useCourse();
  const { endpoint, settings, progress, stopped, isPaused } = status;
  const cancel = useAction(cancelSuggestionsAction);
  return (
    <>
      <section aria-label="Status" className="card">
        <dl className="grid gap-x-6 gap-y-3 px-4 py-3 sm:grid-cols-3">
          <Fact name="Model">{endpoint ? `${endpoint.model} at ${endpoint.host}` : "None"}</Fact>
          <Fact name="Suggests for">{modeName(settings.mode, status.isQuiz)}</Fact>
          <Tokens status={status} />
        </dl>
        {progress && (
          <div className="flex items-center gap-4 border-t px-4 py-2.5">
            <div className="flex min-w-0 flex-1 flex-col gap-1.5">
              <Loading>
                {progress.done} of {plural(progress.total, "answer")} done
                {isPaused && ". The endpoint is busy or failing, so the next try is waiting."}
              </Loading>
              <ProgressBar label="Suggestions" share={progress.done / progress.total} />
            </div>
            {isInstructor && (
              <Button
                size="small"
                busy={cancel.isPending}
                onClick={() => cancel.mutate(assignmentId)}
              >
                Cancel
              </Button>
            )}
          </div>
        )}
      </section>
      <ErrorNotice error={cancel.error} />
      {progress?.hasNoWorker && (
        <Notice tone="warn">
          No worker is taking these. One must be running with the MARKBOOK_AI settings.
        </Notice>
      )}
      {stopped && <Notice tone="bad">The last batch was stopped. {stopped}</Notice>}
    </>
  );
}

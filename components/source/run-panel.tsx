import { Play } from "lucide-react";
import { checkReleaseAction } from "@/app/actions/source";
import type { ReleaseCheck } from "@/lib/release-run/checks";
import type { SurpriseKind } from "@/lib/release-run/judge";
import type { SourceStatus } from "@/lib/sources/get-source";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading, ProgressBar } from "../ui/progress";
import { Checklist, Panel } from "./checklist";
import { isUnderWay } from "./use-source";

const CHECKS: Record<SurpriseKind, [string, string]> = {
  syntax: ["Every cell parses", "Cells do not parse"],
  name: ["Provided code needs no name that was removed", "Provided code needs removed names"],
  file: ["No file is missing", "Files are missing"],
  failure: ["Nothing fails but stubs and what depends on them", "Cells fail unexpectedly"],
  free_marks: ["The untouched release earns no marks", "The untouched release earns marks"],
};

function Outcome({ check }: { check: ReleaseCheck }) {
  const { state, progress, surprises, fault, failure, noWorker } = check;
  if (state === "finished") return <Checklist checks={CHECKS} findings={surprises} />;
  if (state === "failed") {
    return (
      <Notice tone="bad">
        {fault === "assignment"
          ? "The release cannot be run as the assignment stands."
          : "Markbook could not run the release. That is our failure, and says nothing about your source."}{" "}
        {failure}
      </Notice>
    );
  }
  return (
    <>
      <Loading>{state === "queued" ? "Waiting for a worker" : "Running the release"}</Loading>
      <ProgressBar label="Release run" share={progress} />
      {noWorker && <Notice tone="warn">{noWorker}</Notice>}
    </>
  );
}

type Props = { assignmentId: string; status: SourceStatus };

export function RunPanel({ assignmentId, status: { check, canEdit } }: Props) {
  const start = useAction(checkReleaseAction);
  const action = canEdit && (
    <Button
      size="small"
      icon={Play}
      busy={start.isPending}
      disabled={isUnderWay(check)}
      onClick={() => start.mutate(assignmentId)}
    >
      {check && !isUnderWay(check) ? "Run again" : "Run the release"}
    </Button>
  );
  return (
    <Panel title="Release run" action={action}>
      <ErrorNotice error={start.error} />
      <div aria-live="polite" className="flex flex-col gap-2">
        {check ? (
          <Outcome check={check} />
        ) : (
          <p className="text-muted">
            This release has not been run. Running it untouched, as a student would, shows cells
            that break without the solutions and tests that give marks for nothing.
          </p>
        )}
      </div>
    </Panel>
  );
}

import { useState } from "react";
import { allocateAction } from "@/app/actions/markers";
import type { AllocationReport } from "@/lib/markers/allocate";
import { BASES } from "@/lib/markers/allocation";
import type { MarkingProgress } from "@/lib/markers/get-marking-progress";
import { plural } from "@/lib/text/words";
import { useImport } from "../data/use-import";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { SelectField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { type Choices, firstChoices, inputOf } from "./choices";
import { PartTable, ShareTable } from "./share-tables";

const HINTS: Record<Choices["by"], string> = {
  student: "Each marker gets whole submissions, dealt at random.",
  section: "A section goes whole to one marker. Students without one even out the shares.",
  question: "Each marker gets as few questions as the shares allow.",
};

function summaryOf({ by, markers, finished }: AllocationReport, done: boolean): string {
  const count = markers.reduce((sum, { dealt }) => sum + dealt, 0);
  const what = plural(count, by === "question" ? "answer" : "submission");
  return [
    `${done ? "Allocated" : "This allocates"} ${what} to ${plural(markers.length, "marker")}.`,
    finished > 0 ? `Left alone: ${plural(finished, "finished submission")}.` : "",
    "Later work is shared out as it arrives.",
  ].join(" ");
}

type Props = { assignmentId: string; progress: MarkingProgress; onClose: () => void };

export function AllocateDialog({ assignmentId, progress, onClose }: Props) {
  const [choices, setChoices] = useState(() => firstChoices(progress));
  const staff = progress.markers.filter(({ role }) => role !== null);
  const state = useImport(allocateAction, { assignmentId, ...inputOf(choices, staff) });
  const { report, done } = state;
  const onChange = (change: Partial<Choices>) => setChoices({ ...choices, ...change });
  const tables = { staff, choices, report, onChange };
  const buttons = done ? (
    <Button key="done" autoFocus variant="primary" onClick={onClose}>
      Done
    </Button>
  ) : (
    <>
      {state.checking && <Loading className="mr-auto">Working out the shares</Loading>}
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={!state.ready}
        busy={state.importing}
        onClick={state.confirm}
      >
        Allocate
      </Button>
    </>
  );
  // Here it stays in view under a long list of staff or sections.
  const footer = (
    <>
      <ErrorNotice error={state.error} className="w-full" />
      {report && (
        <Notice tone={done ? "good" : "neutral"} className="w-full">
          {summaryOf(report, done)}
        </Notice>
      )}
      {buttons}
    </>
  );
  return (
    <Dialog title="Allocate the marking" footer={footer} onClose={onClose}>
      <form onSubmit={(event) => event.preventDefault()}>
        <fieldset disabled={done || state.importing} className="flex min-w-0 flex-col gap-3">
          <div className="grid grid-cols-2 gap-x-3 gap-y-1">
            <SelectField
              label="Divide by"
              value={choices.by}
              onChange={({ target }) =>
                onChange({ by: target.value as Choices["by"], pins: new Map() })
              }
            >
              {BASES.map((by) => (
                <option key={by} value={by} disabled={by === "section" && progress.anonymous}>
                  {by.replace(/./, (first) => first.toUpperCase())}
                  {by === "section" && progress.anonymous && " (not while anonymous)"}
                </option>
              ))}
            </SelectField>
            <SelectField
              label="Share"
              value={choices.weighted ? "weight" : "evenly"}
              onChange={({ target }) => onChange({ weighted: target.value === "weight" })}
            >
              <option value="evenly">Evenly</option>
              <option value="weight">By weight</option>
            </SelectField>
            <p className="col-span-2 text-xs text-muted">{HINTS[choices.by]}</p>
          </div>
          <ShareTable {...tables} />
          <PartTable {...tables} />
        </fieldset>
      </form>
    </Dialog>
  );
}

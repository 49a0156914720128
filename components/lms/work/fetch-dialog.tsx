import { useState } from "react";
import { Button } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { Checkbox } from "../../ui/field";
import { ErrorNotice } from "../../ui/notice";
import { JobProgress } from "../job-progress";
import { FetchReportView } from "./fetch-report";
import { useAssignmentJob } from "./use-assignment-job";

type Props = { assignment: { id: string; name: string }; lmsName: string; onClose: () => void };

export function FetchDialog({ assignment, lmsName, onClose }: Props) {
  const [autograde, setAutograde] = useState(true);
  const { start, job, hasStarted, isBusy, error } = useAssignmentJob<"fetch">();
  const isDone = job?.state === "done";
  // While it waits to try again, the report says how far it got.
  const report = (job?.finishedAt || job?.failure) && job.report;
  const footer = (
    <>
      <Checkbox
        className="mr-auto"
        label="Autograde new work"
        checked={autograde}
        disabled={isBusy}
        onChange={({ target }) => setAutograde(target.checked)}
      />
      <Button
        variant={isDone ? "plain" : "primary"}
        busy={isBusy}
        onClick={() => start({ kind: "fetch", assignmentId: assignment.id, autograde })}
      >
        {job?.finishedAt ? "Fetch again" : "Fetch"}
      </Button>
      {isDone && (
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      wide={Boolean(report)}
      title={`Fetch ${assignment.name} from ${lmsName}`}
      footer={footer}
      onClose={onClose}
    >
      {!report && (
        <p>
          This brings each student's latest files, with the time that {lmsName} recorded. Work that
          is here already is left as it is. It goes on if you close this.
        </p>
      )}
      {hasStarted && <JobProgress job={job} />}
      <ErrorNotice error={error} />
      {report && <FetchReportView report={report} />}
    </Dialog>
  );
}

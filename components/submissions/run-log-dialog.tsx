import { useQuery } from "@tanstack/react-query";
import type { RunLog } from "@/lib/submissions/get-submission";
import { formatInstant } from "@/lib/text/time";
import { runLogsQuery } from "../data/queries";
import { useCourse } from "../shell/course-context";
import { Dialog } from "../ui/dialog";
import { ErrorNotice, Notes, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { OutcomeBadge } from "../ui/tally";
import { FailureText } from "./failure-text";

const STATES = {
  queued: { tone: "neutral", name: "Queued" },
  running: { tone: "accent", name: "Running" },
  finished: { tone: "good", name: "Finished" },
  failed: { tone: "bad", name: "Failed" },
  cancelled: { tone: "neutral", name: "Cancelled" },
} as const;

const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;

function logText({ path, log, durationMs, cells }: RunLog["notebooks"][number]): string {
  const lines = cells.map(({ number, role, state, durationMs, remark }) =>
    [
      `Cell ${number}`.padEnd(8),
      role.padEnd(8),
      seconds(durationMs).padStart(7),
      state.replaceAll("_", " "),
      remark,
    ].join("  "),
  );
  return [`${path}, ${seconds(durationMs)}`, log, "", ...lines].join("\n");
}

function Run({
  state,
  queuedAt,
  version,
  environment,
  fault,
  failure,
  unreadable,
  notebooks,
}: RunLog) {
  const { timeZone } = useCourse();
  return (
    <section className="flex flex-col gap-2">
      <h3 className="flex items-center gap-2 font-medium">
        Run of {queuedAt && `${formatInstant(queuedAt, timeZone)}, `}version {version}
        {environment && `, profile ${environment.profile}`}{" "}
        <OutcomeBadge names={STATES} outcome={state} />
      </h3>
      {fault && (
        <Notice tone="bad">
          <FailureText failure={{ fault, message: failure ?? "" }} />
        </Notice>
      )}
      {unreadable && <Notice tone="bad">{unreadable}</Notice>}
      {notebooks.map((notebook) => (
        <pre
          key={notebook.path}
          className="rounded-md bg-sunken p-3 font-mono text-xs leading-5 whitespace-pre-wrap wrap-anywhere"
        >
          {logText(notebook)}
        </pre>
      ))}
    </section>
  );
}

type Props = { name: string; submission: { id: string; repairs: string[] }; onClose: () => void };

export function RunLogDialog({ name, submission, onClose }: Props) {
  const { data: runs, error, isPending } = useQuery(runLogsQuery(submission.id));
  return (
    <Dialog wide title={`Repairs and log for ${name}`} onClose={onClose}>
      <Notes notes={submission.repairs} />
      {isPending && <Loading>Loading the log…</Loading>}
      <ErrorNotice error={error} />
      {runs?.length === 0 && <p className="text-muted">This submission has not been run yet.</p>}
      {runs?.map((run) => (
        <Run key={run.id} {...run} />
      ))}
    </Dialog>
  );
}

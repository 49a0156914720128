import { describeCarried } from "@/lib/carry-over/describe";
import type { FetchLine, FetchReport } from "@/lib/lms/fetch/types";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { useCourse } from "../../shell/course-context";
import { Badge } from "../../ui/badge";
import { LongTable } from "../../ui/long-table";
import { byOutcome, OutcomeBadge, Tally } from "../../ui/tally";

const OUTCOMES = {
  failed: { tone: "bad", name: "Failed" },
  too_large: { tone: "bad", name: "Too large" },
  unknown: { tone: "bad", name: "Not on the roster" },
  not_reached: { tone: "warn", name: "Not reached" },
  no_files: { tone: "warn", name: "Without files" },
  older: { tone: "warn", name: "Passed over" },
  new: { tone: "good", name: "New" },
  new_attempt: { tone: "good", name: "Handed in again" },
  unchanged: { tone: "neutral", name: "Unchanged" },
  not_enrolled: { tone: "neutral", name: "No longer enrolled" },
  not_submitted: { tone: "neutral", name: "Not submitted" },
} as const;

const keyOf = ({ key }: { key: number }) => key;

const describeFiles = ({ files }: FetchLine) =>
  files.length > 2 ? plural(files.length, "file") : files.join(", ");

export function FetchReportView({ report }: { report: FetchReport }) {
  const { timeZone } = useCourse();
  const lines = byOutcome(OUTCOMES, report.lines).map((line, key) => ({ ...line, key }));
  const said = [
    report.queued > 0 && `${plural(report.queued, "submission")} went to be autograded.`,
    describeCarried(report.marks),
  ].filter(Boolean);
  const head = (
    <>
      <th>Student</th>
      <th className="max-sm:hidden">Handed in</th>
      <th className="max-sm:hidden">Files</th>
      <th>Outcome</th>
    </>
  );
  if (lines.length === 0) return <p className="text-muted">Nobody has handed in work there.</p>;
  return (
    <>
      <Tally names={OUTCOMES} lines={lines} />
      {said.length > 0 && <p>{said.join(" ")}</p>}
      {lines.every(({ students, files }) => students.length + files.length === 0) ? (
        <p className="text-muted">
          Marking is anonymous, so this does not say whose work is whose.
        </p>
      ) : (
        <LongTable
          label="Fetched work"
          head={head}
          rows={lines}
          keyOf={keyOf}
          className="max-h-[50dvh]"
        >
          {(line, place) => (
            <tr {...place}>
              <th scope="row" className="sm:min-w-40">
                {line.students.join(", ")}
                {line.group && <span className="font-normal text-muted"> {line.group}</span>}
              </th>
              <td className="whitespace-nowrap max-sm:hidden">
                {line.submittedAt && formatInstant(line.submittedAt, timeZone)}
              </td>
              <td className="max-w-48 truncate text-muted max-sm:hidden">{describeFiles(line)}</td>
              <td className="wrap-anywhere">
                <OutcomeBadge names={OUTCOMES} outcome={line.outcome} />{" "}
                {line.draft && <Badge tone="warn">Draft</Badge>}{" "}
                <span className="text-muted">{line.reason}</span>
              </td>
            </tr>
          )}
        </LongTable>
      )}
    </>
  );
}

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useState } from "react";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import type { MoodleReport } from "@/lib/lms/export-moodle";
import { formatPoints } from "@/lib/marks/arithmetic";
import { plural } from "@/lib/text/words";
import { apiUrl } from "../data/api";
import { moodleReportQuery } from "../data/queries";
import { DownloadLink } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox } from "../ui/field";
import { ErrorNotice, Notes } from "../ui/notice";
import { Loading } from "../ui/progress";
import { Points, Table } from "../ui/table";
import { byOutcome, ExplainedOutcome, Tally } from "../ui/tally";
import { ExportConsent } from "./export-consent";
import { FlagWarning } from "./flag-warning";

const OUTCOMES = {
  refused: { tone: "bad", name: "Refused" },
  blank: { tone: "warn", name: "Left blank" },
  changed: { tone: "good", name: "Changed" },
  unchanged: { tone: "neutral", name: "Unchanged" },
} as const;

function Report({ report, max }: { report: MoodleReport; max: number }) {
  const rows = byOutcome(OUTCOMES, report.rows);
  const head = (
    <>
      <th>Student</th>
      <th className="number">In Moodle</th>
      <th className="number">New grade</th>
      <th>Outcome</th>
    </>
  );
  return (
    <>
      <p>
        {report.maxGrade !== null &&
          `Totals out of ${formatPoints(max)} become grades out of ${formatPoints(report.maxGrade)}. `}
        Upload the worksheet to Moodle first, then the zip, which holds{" "}
        {plural(report.feedbackFiles, "feedback page")}.
      </p>
      <Notes notes={report.notes} />
      <Tally names={OUTCOMES} lines={rows} />
      <Table label="Grades for Moodle" head={head} className="max-h-[45dvh]">
        {rows.map(({ number, name, previous, grade, outcome, reason }) => (
          <tr key={number}>
            <th scope="row">{name ?? `Participant ${number}`}</th>
            <td className="number">
              <Points value={previous} />
            </td>
            <td className="number font-medium">
              <Points value={grade} />
            </td>
            <td>
              <ExplainedOutcome names={OUTCOMES} outcome={outcome} reason={reason} />
            </td>
          </tr>
        ))}
      </Table>
    </>
  );
}

export function MoodleExportDialog({
  pipeline,
  onClose,
}: {
  pipeline: Pipeline;
  onClose: () => void;
}) {
  const { id, name, hasWorksheet, source } = pipeline;
  const [comments, setComments] = useState("write");
  const [agreed, setAgreed] = useState(false);
  const mustAgree = hasWorksheet && pipeline.anonymous && !agreed;
  const { data, error, isLoading } = useQuery({
    ...moodleReportQuery(id, comments),
    enabled: hasWorksheet && !mustAgree,
    placeholderData: keepPreviousData,
  });
  const url = (part: string) => apiUrl(`/assignments/${id}/moodle/${part}?comments=${comments}`);
  const footer = data && (
    <>
      <Checkbox
        className="mr-auto"
        label="Send overall comments too"
        checked={comments === "write"}
        onChange={({ target }) => setComments(target.checked ? "write" : "keep")}
      />
      <DownloadLink variant="primary" icon={Download} href={url("worksheet.csv")}>
        1. Worksheet
      </DownloadLink>
      {data.feedbackFiles > 0 && (
        <DownloadLink icon={Download} href={url("feedback.zip")}>
          2. Feedback zip
        </DownloadLink>
      )}
    </>
  );
  return (
    <Dialog
      wide={hasWorksheet && !mustAgree}
      title={`Export ${name} to Moodle`}
      footer={footer}
      onClose={onClose}
    >
      {!hasWorksheet && (
        <p>
          The export fills in Moodle's own grading worksheet, and there is none here yet. In Moodle,
          choose <b>Download grading worksheet</b>, and drop the file into <b>Import submissions</b>
          . For a plain CSV of marks, use the Students tab.
        </p>
      )}
      {mustAgree && <ExportConsent name={name} onAgree={() => setAgreed(true)} />}
      {isLoading && <Loading>Filling in the worksheet…</Loading>}
      <ErrorNotice error={error} />
      {data && <FlagWarning assignmentId={id} />}
      {data && <Report report={data} max={source.max} />}
    </Dialog>
  );
}

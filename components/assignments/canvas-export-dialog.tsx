import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useState } from "react";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import type { CanvasReport } from "@/lib/lms/canvas/export-canvas";
import { formatPoints } from "@/lib/marks/arithmetic";
import { formatInstant } from "@/lib/text/time";
import { apiUrl } from "../data/api";
import { live } from "../data/queries";
import { useCourse } from "../shell/course-context";
import { DownloadLink } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { SelectField } from "../ui/field";
import { ErrorNotice, Notes } from "../ui/notice";
import { Loading } from "../ui/progress";
import { Points, Table } from "../ui/table";
import { byOutcome, ExplainedOutcome, Tally } from "../ui/tally";
import { ExportConsent } from "./export-consent";
import { FlagWarning } from "./flag-warning";

const OUTCOMES = {
  refused: { tone: "bad", name: "Refused" },
  left_out: { tone: "warn", name: "Left out" },
  changed: { tone: "good", name: "Changed" },
  unchanged: { tone: "neutral", name: "Unchanged" },
} as const;

const Score = ({ value }: { value: number | string | null }) => (
  <td className="number">{typeof value === "string" ? value : <Points value={value} />}</td>
);

function Report({ report }: { report: NonNullable<CanvasReport["report"]> }) {
  const { timeZone } = useCourse();
  const rows = byOutcome(OUTCOMES, report.rows);
  const head = (
    <>
      <th>Student</th>
      <th className="number">In Canvas</th>
      <th className="number">New grade</th>
      <th>Outcome</th>
    </>
  );
  return (
    <>
      <p>
        Totals out of {formatPoints(report.scale.from)} become grades out of{" "}
        {formatPoints(report.scale.to)}, and are compared with the gradebook imported on{" "}
        {formatInstant(report.importedAt, timeZone)}. In Canvas, give the file to{" "}
        <b>Grades → Import</b>.
      </p>
      <Notes notes={report.notes} />
      <Tally names={OUTCOMES} lines={rows} />
      <Table label="Grades for Canvas" head={head} className="max-h-[40dvh]">
        {rows.map(({ row, name, previous, grade, outcome, reason }) => (
          <tr key={row}>
            <th scope="row">{name}</th>
            <Score value={previous} />
            <Score value={grade} />
            <td className="min-w-48">
              <ExplainedOutcome names={OUTCOMES} outcome={outcome} reason={reason} />
            </td>
          </tr>
        ))}
      </Table>
    </>
  );
}

const useReport = (path: string, enabled: boolean) =>
  useQuery({ ...live<CanvasReport>(path, () => false), gcTime: 0, enabled });

type Props = { pipeline: Pipeline; onClose: () => void };

export function CanvasExportDialog({ pipeline, onClose }: Props) {
  const { id, name, hasCanvasGradebook = false, anonymous } = pipeline;
  const [chosen, setChosen] = useState("");
  const [agreed, setAgreed] = useState(false);
  const isReady = hasCanvasGradebook && (agreed || !anonymous);
  const pathFor = (column: string) => `/assignments/${id}/canvas?column=${column}`;
  // The first answer keeps the list of columns in place while another is loaded, or refused.
  const columns = useReport(pathFor(""), isReady).data?.columns;
  const { data, error, isLoading } = useReport(pathFor(chosen), isReady);
  const report = data?.report;
  const footer = report?.rows.some(({ grade }) => grade !== null) && (
    <DownloadLink
      variant="primary"
      icon={Download}
      href={apiUrl(`${pathFor(report.columnId)}&as=csv`)}
    >
      Gradebook CSV
    </DownloadLink>
  );
  return (
    <Dialog wide={isReady} title={`Export ${name} to Canvas`} footer={footer} onClose={onClose}>
      {!hasCanvasGradebook && (
        <p>
          The export fills in Canvas's own gradebook, and there is none here yet. In Canvas, choose{" "}
          <b>Grades → Export</b>, and drop the file into <b>Import submissions</b> or{" "}
          <b>Import roster</b>.
        </p>
      )}
      {hasCanvasGradebook && !isReady && (
        <ExportConsent name={name} onAgree={() => setAgreed(true)} />
      )}
      {columns && (
        <SelectField
          label="Assignment in Canvas"
          hint={
            report ? undefined : "If it is not listed, publish it and import the gradebook again."
          }
          value={chosen || (report?.columnId ?? "")}
          onChange={({ target }) => setChosen(target.value)}
        >
          <option value="" disabled>
            Choose one…
          </option>
          {columns.map((column) => (
            <option key={column.id} value={column.id}>
              {column.title} ({column.id})
            </option>
          ))}
        </SelectField>
      )}
      {isLoading && <Loading>Filling in the gradebook…</Loading>}
      <ErrorNotice error={error} />
      {report && <FlagWarning assignmentId={id} />}
      {report && <Report report={report} />}
    </Dialog>
  );
}

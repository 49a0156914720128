import type { SyncReport } from "@/lib/lms/sync/report";
import { LongTable } from "../ui/long-table";
import { Notes } from "../ui/notice";
import { byOutcome, OutcomeBadge, Tally } from "../ui/tally";

const outcomes = (preview: boolean) =>
  ({
    refused: { tone: "bad", name: "Refused" },
    dropped: { tone: "warn", name: "Dropped" },
    changed: { tone: "accent", name: "Changed" },
    sent: { tone: "accent", name: preview ? "To send" : "Sent" },
    added: { tone: "good", name: "New" },
    unchanged: { tone: "neutral", name: "Unchanged" },
  }) as const;

const head = (
  <>
    <th>What</th>
    <th>Outcome</th>
  </>
);

export function SyncReportView({
  report,
  preview = false,
}: {
  report: SyncReport;
  preview?: boolean;
}) {
  const names = outcomes(preview);
  const lines = byOutcome(names, report.lines).map((line, key) => ({ ...line, key }));
  return (
    <>
      <Notes notes={report.notes} />
      <Tally names={names} lines={lines} />
      {lines.length > 0 && (
        <LongTable
          label="Sync report"
          head={head}
          className="max-h-[45dvh]"
          rows={lines}
          keyOf={({ key }) => key}
        >
          {({ part, about, outcome, detail }, place) => (
            <tr {...place}>
              <td className="w-2/5 whitespace-normal wrap-break-word">
                <span className="text-muted">{part} · </span>
                {about}
              </td>
              <td className="whitespace-normal">
                <OutcomeBadge names={names} outcome={outcome} />{" "}
                <span className="text-muted wrap-anywhere">{detail}</span>
              </td>
            </tr>
          )}
        </LongTable>
      )}
    </>
  );
}

import type { TeamsReport } from "@/lib/deadlines/apply-teams";
import { LongTable } from "../ui/long-table";
import { Notes } from "../ui/notice";
import { byOutcome, ExplainedOutcome, Tally } from "../ui/tally";
import { ImpactNotice, movedBy } from "./impact-notice";

const OUTCOMES = {
  refused: { tone: "bad", name: "Refused" },
  left: { tone: "warn", name: "Taken out" },
  moved: { tone: "accent", name: "Moved" },
  joined: { tone: "good", name: "Placed" },
  unchanged: { tone: "neutral", name: "Unchanged" },
} as const;

export const changesTeams = (report?: TeamsReport): boolean =>
  report?.lines.some(({ outcome }) => outcome !== "refused" && outcome !== "unchanged") ?? false;

export function TeamReport({ report, fromFile }: { report: TeamsReport; fromFile?: boolean }) {
  const lines = byOutcome(OUTCOMES, report.lines);
  const head = (
    <>
      {fromFile && <th className="number w-0">Row</th>}
      <th>Student</th>
      <th>Team</th>
      <th>Outcome</th>
    </>
  );
  return (
    <>
      <Notes notes={report.notes} />
      {report.impact && movedBy(report.impact) > 0 && <ImpactNotice impact={report.impact} />}
      <Tally names={OUTCOMES} lines={lines} />
      <LongTable
        label="Teams"
        head={head}
        className="max-h-[45dvh]"
        rows={lines}
        keyOf={({ row }) => row}
      >
        {({ row, who, team, outcome, reason }, place) => (
          <tr {...place}>
            {fromFile && <td className="number text-muted">{row}</td>}
            <td>{who}</td>
            <td>{team}</td>
            <td>
              <ExplainedOutcome names={OUTCOMES} outcome={outcome} reason={reason} />
            </td>
          </tr>
        )}
      </LongTable>
    </>
  );
}

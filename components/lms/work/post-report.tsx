import { type LmsGrade, PART_NAMES, type PostLine, type PostReport } from "@/lib/lms/post/types";
import { formatPoints } from "@/lib/marks/arithmetic";
import { Checkbox } from "../../ui/field";
import { LongTable } from "../../ui/long-table";
import { Notes } from "../../ui/notice";
import { Points } from "../../ui/table";
import { byOutcome, OutcomeBadge, Tally } from "../../ui/tally";

const OUTCOMES = {
  not_arrived: { tone: "bad", name: "Not arrived" },
  refused: { tone: "bad", name: "Refused" },
  held: { tone: "warn", name: "Held back" },
  not_reached: { tone: "warn", name: "Not reached" },
  ready: { tone: "accent", name: "To post" },
  posted: { tone: "good", name: "Posted" },
  skipped: { tone: "neutral", name: "Without a grade" },
  unchanged: { tone: "neutral", name: "Unchanged" },
} as const;

/** Whose doubts the instructor has overruled. */
export type Overruling = { ids: ReadonlySet<string>; set: (ids: Set<string>) => void };

const canOverrule = ({ outcome }: PostLine): boolean => outcome === "held";

const keyOf = ({ enrolmentId }: PostLine) => enrolmentId;

/** The LMS is not asked about a student who has no grade, so there it says nothing. */
const Grade = ({ value }: { value: LmsGrade | undefined }) =>
  value === "excused" ? "Excused" : value !== undefined && <Points value={value} />;

function describe({ outcome, parts, notes, hidden }: PostLine): string {
  const isPartial = ["ready", "posted"].includes(outcome) && !parts.includes("grade");
  const only = parts.map((part) => PART_NAMES[part]).join(" and the ");
  const isOut = ["posted", "unchanged"].includes(outcome);
  return [isPartial && only && `Only the ${only}.`, ...notes, isOut && hidden]
    .filter(Boolean)
    .join(" ");
}

function Overrule({ lines, label, by }: { lines: PostLine[]; label: string; by: Overruling }) {
  const ids = new Set(lines.map(keyOf));
  return (
    <Checkbox
      label={label}
      aria-label={lines.length === 1 ? `${label}: ${lines[0]?.name}` : undefined}
      checked={ids.isSubsetOf(by.ids)}
      onChange={({ target }) => by.set(target.checked ? by.ids.union(ids) : by.ids.difference(ids))}
    />
  );
}

type Props = { report: PostReport; lmsName: string; overruling?: Overruling };

export function PostReportView({ report, lmsName, overruling }: Props) {
  const lines = byOutcome(OUTCOMES, report.lines);
  const doubted = lines.filter(canOverrule);
  const head = (
    <>
      <th>Student</th>
      <th className="number max-sm:hidden">Mark / {formatPoints(report.max)}</th>
      <th className="number max-sm:hidden">{report.dryRun ? `In ${lmsName}` : "Was"}</th>
      <th className="number max-sm:hidden">Grade / {formatPoints(report.maxGrade)}</th>
      <th>Outcome</th>
    </>
  );
  if (lines.length === 0) return <p className="text-muted">There are no students yet.</p>;
  return (
    <>
      <Notes notes={report.notes} />
      <div className="flex flex-wrap items-center justify-between gap-2">
        <Tally names={OUTCOMES} lines={lines} />
        {overruling && doubted.length > 1 && (
          <Overrule lines={doubted} label={`Send all ${doubted.length} anyway`} by={overruling} />
        )}
      </div>
      {lines.some(keyOf) && (
        <LongTable
          label={`Grades for ${lmsName}`}
          head={head}
          rows={lines}
          keyOf={keyOf}
          className="max-h-[45dvh]"
        >
          {(line, place) => (
            <tr {...place}>
              <th scope="row" className="sm:min-w-40">
                {line.name}
                {(line.grade !== null || line.takesBack) && (
                  <div className="whitespace-nowrap text-muted sm:hidden">
                    <Grade value={line.previous} /> → <Grade value={line.grade} />
                  </div>
                )}
              </th>
              <td className="number max-sm:hidden">
                <Points value={line.total} />
              </td>
              <td className="number max-sm:hidden">
                <Grade value={line.previous} />
              </td>
              <td className="number font-medium max-sm:hidden">
                <Grade value={line.grade} />
              </td>
              <td className="wrap-anywhere">
                <OutcomeBadge names={OUTCOMES} outcome={line.outcome} />{" "}
                <span className="text-muted">{describe(line)}</span>
                {overruling && canOverrule(line) && (
                  <Overrule lines={[line]} label="Send anyway" by={overruling} />
                )}
              </td>
            </tr>
          )}
        </LongTable>
      )}
    </>
  );
}

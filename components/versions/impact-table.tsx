import { useMemo } from "react";
import { OUTCOMES } from "@/lib/dialects/outcomes";
import { formatPoints, formatSigned } from "@/lib/marks/arithmetic";
import type { ProposalView } from "@/lib/versions/get-versions";
import type { Caution, Direction } from "@/lib/versions/impact";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge } from "../ui/badge";
import { Link } from "../ui/link";
import { LongTable } from "../ui/long-table";
import { OutOf } from "../ui/table";
import { MarkMove, spell } from "./mark-move";

type Row = ProposalView["impact"]["rows"][number];

/** What most needs a look comes first. */
const ORDER: Direction[] = ["unmarked", "down", "up", "marked", "unchanged"];

function warningOf(caution: Caution): string {
  const given = formatPoints(caution.given);
  switch (caution.kind) {
    case "hidden":
      return `The override of ${given} stands. The automatic mark would be ${spell(caution.to)}, not ${spell(caution.from)}.`;
    case "too_high":
      return `The typed ${given} is above the new maximum of ${formatPoints(caution.max)}.`;
    case "set_aside":
      return `A marker's ${given} stops counting.`;
    case "restored":
      return `A marker's ${given} counts again.`;
  }
}

const Total = ({ total, soFar, max }: Row["before"]) => (
  <td className="number">
    {formatPoints(total ?? soFar)}
    <OutOf max={max} />
    {total === null && <div className="text-xs text-muted">not all marked</div>}
  </td>
);

function Change({ direction, change }: Row) {
  if (direction === "unmarked") return <Badge tone="warn">Unmarked</Badge>;
  if (direction === "marked") return <Badge tone="accent">Newly marked</Badge>;
  if (direction === "unchanged") return <span className="text-muted">0</span>;
  return <Badge tone={change > 0 ? "good" : "bad"}>{formatSigned(change)}</Badge>;
}

const keyOf = ({ id }: Row) => id;

export function ImpactTable({ assignmentId, rows }: { assignmentId: string; rows: Row[] }) {
  const links = linksOf(useCourse().id);
  const ordered = useMemo(
    () => rows.toSorted((a, b) => ORDER.indexOf(a.direction) - ORDER.indexOf(b.direction)),
    [rows],
  );
  const head = (
    <>
      <th scope="col">Student</th>
      {["Before", "After", "Change"].map((name) => (
        <th key={name} scope="col" className="number">
          {name}
        </th>
      ))}
      <th scope="col" className="w-1/2">
        Questions
      </th>
    </>
  );
  return (
    <LongTable
      label="Whose marks would move"
      className="max-h-[60dvh]"
      {...{ head, keyOf, rows: ordered }}
    >
      {(row, place) => (
        <tr {...place} className="*:align-top">
          <th scope="row">
            <Link className="link" href={links.grading(assignmentId, row.id)}>
              {row.name}
            </Link>
          </th>
          <Total {...row.before} />
          <Total {...row.after} />
          <td className="number">
            <Change {...row} />
          </td>
          <td className="min-w-72">
            {row.questions.map(({ state, outcome, caution, ...move }) => (
              <p key={move.id}>
                <MarkMove {...move} />{" "}
                {state && state !== "needs_marking" && (
                  <span className="ml-1 text-xs text-muted">{outcome ?? OUTCOMES[state]}</span>
                )}
                {caution && <span className="ml-1 text-xs text-warn">{warningOf(caution)}</span>}
              </p>
            ))}
          </td>
        </tr>
      )}
    </LongTable>
  );
}

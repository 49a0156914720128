import { Pencil, StickyNote } from "lucide-react";
import { memo } from "react";
import type { DeadlineRow } from "@/lib/deadlines/get-deadlines";
import { formatSigned } from "@/lib/marks/arithmetic";
import { formatDuration, formatInstant } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Link } from "../ui/link";
import type { RowPlace } from "../ui/long-table";
import { Points } from "../ui/table";
import { REASON_NAMES } from "./words";

export type Task = "terms" | "team" | "give";

export type RowControls = {
  columns: { section: boolean; cutoff: boolean; team: boolean };
  onSelect: (ids: string[], selected: boolean) => void;
  onOpen: (task: Task, students: DeadlineRow[]) => void;
};

const STATES = {
  awaited: <span className="text-muted">Awaited</span>,
  missing: <Badge tone="bad">Missing</Badge>,
  excused: <span className="text-muted">Not expected</span>,
  handed_in: "Yes, undated",
};

function WorkCells({ work, granted, dropped }: DeadlineRow) {
  const { timeZone } = useCourse();
  if (!work) return null;
  const { state, counted, late, penalty, total } = work;
  const said = STATES[dropped && !counted ? "excused" : state];
  const adjustment = state === "handed_in" ? work.adjustment : granted.adjustment.points;
  return (
    <>
      <td>{counted?.submittedAt ? formatInstant(counted.submittedAt, timeZone) : said}</td>
      <td>
        {late && (
          <Badge tone={late.afterCutoff ? "bad" : "warn"}>
            {formatDuration(late.seconds)}
            {late.afterCutoff && ", after the cut-off"}
          </Badge>
        )}
      </td>
      <td className="number">{penalty > 0 && formatSigned(-penalty)}</td>
      <td className="number" title={granted.adjustment.reason || undefined}>
        {granted.adjustment.points !== 0 && formatSigned(adjustment)}
      </td>
      <td className="number font-semibold">
        <Points value={total} />
      </td>
    </>
  );
}

type Props = RowPlace & RowControls & { row: DeadlineRow; selected: boolean };

export const StudentRow = memo(function StudentRow(props: Props) {
  const { row, selected, columns, onSelect, onOpen, ...place } = props;
  const { id: courseId, timeZone, isInstructor } = useCourse();
  const { id, name, section, dates, team, granted, work } = row;
  const at = (instant: string | null) =>
    instant ? formatInstant(instant, timeZone) : <span className="text-muted">None</span>;
  return (
    <tr {...place} className="whitespace-nowrap">
      <th scope="row">
        <span className="flex items-center gap-2.5">
          {isInstructor && (
            <input
              type="checkbox"
              aria-label={`Select ${name}`}
              checked={selected}
              onChange={({ target }) => onSelect([id], target.checked)}
            />
          )}
          <Link className="font-medium hover:underline" href={linksOf(courseId).student(id)}>
            {name}
          </Link>
          {isInstructor && (
            <Button
              variant="quiet"
              size="small"
              className="-my-1 -mr-2 ml-auto"
              icon={Pencil}
              aria-label={`Exceptions for ${name}`}
              onClick={() => onOpen("terms", [row])}
            />
          )}
        </span>
      </th>
      {columns.section && <td className="text-muted">{section}</td>}
      <td>
        {at(dates.dueAt)}{" "}
        {dates.reason !== "class" && <Badge tone="accent">{REASON_NAMES[dates.reason]}</Badge>}
      </td>
      {columns.cutoff && <td className="text-muted">{at(dates.cutoffAt)}</td>}
      <WorkCells {...row} />
      <td>
        <span className="flex items-center gap-1">
          {granted.waived && <Badge>Waived</Badge>}
          {row.excused && <Badge>Excused</Badge>}
          {row.dropped && <Badge>Dropped</Badge>}
          {granted.chosenSubmissionId &&
            work?.choices &&
            work.counted?.submissionId === granted.chosenSubmissionId && (
              <Badge>Attempt {work.counted.number}</Badge>
            )}
          {granted.note && (
            <span title={granted.note}>
              <StickyNote
                role="img"
                aria-label="Has a private note"
                size={14}
                className="text-muted"
              />
            </span>
          )}
        </span>
      </td>
      {columns.team && (
        <td className="py-0!">
          <span className="flex items-center gap-1.5">
            {isInstructor ? (
              <Button
                variant="quiet"
                size="small"
                className="-ml-2.5"
                aria-label={`${team ?? "None"}: team of ${name}`}
                onClick={() => onOpen("team", [row])}
              >
                {team ? <span className="max-w-48 truncate text-ink">{team}</span> : "None"}
              </Button>
            ) : (
              team
            )}
            {work?.flag && (
              <Badge tone="warn">
                {work.flag === "lacks" ? "Lacks the team's work" : "Shares work outside the team"}
              </Badge>
            )}
            {isInstructor && work?.teamWork && (
              <Button
                size="small"
                aria-label={`Give ${name} the team's work`}
                onClick={() => onOpen("give", [row])}
              >
                Give
              </Button>
            )}
          </span>
        </td>
      )}
    </tr>
  );
});

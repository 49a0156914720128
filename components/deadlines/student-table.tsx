import type { DeadlineRow } from "@/lib/deadlines/get-deadlines";
import { useCourse } from "../shell/course-context";
import { LongTable } from "../ui/long-table";
import { SortHeader, useSorting } from "../ui/sorting";
import { OutOf } from "../ui/table";
import { type RowControls, StudentRow } from "./student-row";

type Props = RowControls & {
  rows: DeadlineRow[];
  selected: Set<string>;
  anonymous: boolean;
  max: number;
};

const keyOf = ({ id }: DeadlineRow) => id;

export function StudentTable({ rows, selected, anonymous, max, ...controls }: Props) {
  const { isInstructor } = useCourse();
  const { columns } = controls;
  const sorting = useSorting<DeadlineRow>();
  const head = (
    <>
      <th scope="col">
        <span className="flex items-center gap-2.5">
          {isInstructor && (
            <input
              type="checkbox"
              aria-label="Select everyone shown"
              checked={rows.every(({ id }) => selected.has(id))}
              onChange={({ target }) => controls.onSelect(rows.map(keyOf), target.checked)}
            />
          )}
          Student
        </span>
      </th>
      {columns.section && (
        <SortHeader sorting={sorting} column="Section" by={({ section }) => section} />
      )}
      <SortHeader sorting={sorting} column="Due" by={({ dates }) => dates.dueAt} />
      {columns.cutoff && (
        <SortHeader sorting={sorting} column="Cut-off" by={({ dates }) => dates.cutoffAt} />
      )}
      {!anonymous && (
        <>
          <SortHeader
            sorting={sorting}
            column="Handed in"
            by={({ work }) => work?.counted?.submittedAt}
          />
          <SortHeader sorting={sorting} column="Late by" by={({ work }) => work?.late?.seconds} />
          <SortHeader
            number
            sorting={sorting}
            column="Penalty"
            by={({ work }) => work?.penalty || null}
          />
          <SortHeader
            number
            sorting={sorting}
            column="Adjustment"
            by={({ granted }) => granted.adjustment.points || null}
          />
          <SortHeader number sorting={sorting} column="Total" by={({ work }) => work?.total}>
            Total
            <OutOf max={max} />
          </SortHeader>
        </>
      )}
      <th scope="col">Exceptions</th>
      {columns.team && <SortHeader sorting={sorting} column="Team" by={({ team }) => team} />}
    </>
  );
  return (
    <LongTable
      label="Students"
      head={head}
      className="max-h-[calc(100dvh-8rem)]"
      rows={sorting.sort(rows)}
      keyOf={keyOf}
    >
      {(row, place) => (
        <StudentRow {...place} {...controls} row={row} selected={selected.has(row.id)} />
      )}
    </LongTable>
  );
}

import clsx from "clsx";
import { memo } from "react";
import type { Gradebook } from "@/lib/grading/get-gradebook";
import { STATUS_NAMES } from "@/lib/marks/statuses";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge } from "../ui/badge";
import { Link } from "../ui/link";
import { LongTable, type RowPlace } from "../ui/long-table";
import { SortHeader, useSorting } from "../ui/sorting";
import { OutOf, Points } from "../ui/table";

type Student = Gradebook["students"][number];
type RowProps = RowPlace &
  Pick<Gradebook, "assignments"> & { student: Student; hasSections: boolean };

const MARK_NAMES = { ...STATUS_NAMES, withheld: "Withheld", excused: "Excused" };

const Row = memo(function Row({ student, assignments, hasSections, ...place }: RowProps) {
  const links = linksOf(useCourse().id);
  const { id, name, email, username, section, joined, marks, sum, dropped, max } = student;
  return (
    <tr {...place}>
      <th scope="row" className="whitespace-nowrap">
        <Link className="font-medium hover:underline" href={links.student(id)}>
          {name}
        </Link>{" "}
        {dropped && <Badge>Dropped</Badge>}
      </th>
      <td className="text-muted">{email ?? username}</td>
      {hasSections && <td className="whitespace-nowrap text-muted">{section}</td>}
      <td className="text-muted">{joined ? "Yes" : "No"}</td>
      {assignments.map((assignment, index) => {
        const { total = null, status = "missing" as const } = marks[index] ?? {};
        return (
          <td key={assignment.id} className="number">
            {(total === null || status === "missing") && (
              <span className={clsx("text-xs text-muted", total !== null && "mr-1.5")}>
                {MARK_NAMES[status]}
              </span>
            )}
            {total !== null && <Points value={total} />}
          </td>
        );
      })}
      <td className="number font-semibold">
        <Points value={sum} />
        {max !== undefined && max > 0 && <OutOf max={max} />}
      </td>
    </tr>
  );
});

const keyOf = ({ id }: Student) => id;

export function GradebookTable({ assignments, students, max }: Gradebook) {
  const sorting = useSorting<Student>();
  const hasSections = students.some(({ section }) => section);
  const isPartial = assignments.some(({ withheld }) => withheld);
  const head = (
    <>
      <SortHeader sorting={sorting} column="Student" by={({ name }) => name} />
      <SortHeader
        sorting={sorting}
        column="Email or username"
        by={({ email, username }) => email ?? username}
      />
      {hasSections && (
        <SortHeader sorting={sorting} column="Section" by={({ section }) => section} />
      )}
      <SortHeader sorting={sorting} column="Joined" by={({ joined }) => Number(joined)} />
      {assignments.map(({ id, name, max }, index) => (
        <SortHeader
          key={id}
          number
          sorting={sorting}
          column={id}
          by={({ marks }) => marks[index]?.total}
        >
          {name}
          <OutOf max={max} />
        </SortHeader>
      ))}
      <SortHeader number sorting={sorting} column="Total" by={({ sum }) => sum}>
        {isPartial ? "Total of the rest" : "Total"}
        {(max > 0 || !isPartial) && <OutOf max={max} />}
      </SortHeader>
    </>
  );
  return (
    <LongTable
      label="Marks"
      head={head}
      className={isPartial ? "max-h-[calc(100dvh-12rem)]" : "max-h-[calc(100dvh-8.75rem)]"}
      rows={sorting.sort(students)}
      keyOf={keyOf}
    >
      {(student, place) => (
        <Row {...place} student={student} assignments={assignments} hasSections={hasSections} />
      )}
    </LongTable>
  );
}

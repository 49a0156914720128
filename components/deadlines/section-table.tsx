import { Pencil } from "lucide-react";
import { useState } from "react";
import type { Deadlines, SectionRow } from "@/lib/deadlines/get-deadlines";
import { DATE_KEYS } from "@/lib/deadlines/rules";
import { formatInstant } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Table } from "../ui/table";
import { SectionDialog } from "./section-dialog";
import { DATE_NAMES } from "./words";

export function SectionTable({ deadlines }: { deadlines: Deadlines }) {
  const { timeZone, isInstructor } = useCourse();
  const [editing, setEditing] = useState<SectionRow>();
  const head = (
    <>
      <th>Section</th>
      {DATE_KEYS.map((key) => (
        <th key={key}>{DATE_NAMES[key]}</th>
      ))}
      {isInstructor && (
        <th className="w-0">
          <span className="sr-only">Edit</span>
        </th>
      )}
    </>
  );
  return (
    <>
      <Table label="Sections" head={head} className="max-h-52 min-w-0 lg:flex-1">
        {deadlines.sections.map((section) => (
          <tr key={section.name}>
            <th scope="row" className="whitespace-nowrap">
              <span className="font-medium">{section.name}</span>{" "}
              <span className="text-muted">({section.size})</span>{" "}
              {section.fromLms && <Badge>LMS</Badge>}
            </th>
            {DATE_KEYS.map((key) => {
              const own = section.dates[key];
              return (
                <td key={key} className="whitespace-nowrap">
                  {own === undefined && <span className="text-muted">As the class</span>}
                  {own === null ? "None" : own && formatInstant(own, timeZone)}
                </td>
              );
            })}
            {isInstructor && (
              <td className="py-0!">
                <Button
                  variant="quiet"
                  size="small"
                  icon={Pencil}
                  aria-label={`Edit section ${section.name}`}
                  onClick={() => setEditing(section)}
                />
              </td>
            )}
          </tr>
        ))}
      </Table>
      {editing && (
        <SectionDialog
          deadlines={deadlines}
          section={editing}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}

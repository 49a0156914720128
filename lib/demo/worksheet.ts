import { readWorksheet, type Worksheet } from "@/lib/integrations/moodle/worksheet";
import { writeCsv } from "@/lib/integrations/table/write";
import type { DemoStudent } from "./class-types";

const HEADER = [
  "Identifier",
  "Full name",
  "Email address",
  "Grade",
  "Maximum grade",
  "Last modified (grade)",
  "Feedback comments",
];

/** A Moodle worksheet for the invented class, so that the demo can show the export. */
export function demoWorksheet(students: DemoStudent[]): Promise<Worksheet> {
  const rows = students.map(({ name, email }, index) => [
    `Participant ${101 + index}`,
    name,
    email,
    "",
    "100.00",
    "-",
    "",
  ]);
  return readWorksheet(new TextEncoder().encode(writeCsv([HEADER, ...rows])), "demo.csv");
}

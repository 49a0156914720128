import { parse } from "csv-parse/sync";
import { sortableName } from "./people";
import { grade, isAssigned, scoreOf, submissionOf } from "./rules";
import type { Site } from "./site";

const LEADING =
  /^(Student|LastName\|FirstName)\|ID(\|SIS User ID)?(\|SIS Login ID)?(\|Integration ID)?(\|Root Account)?\|Section$/;
const TOTAL = /(Current|Final) (Score|Points|Grade)|Override (Score|Grade)/;

function rowsOf(csv: string): string[][] {
  const widthWith = (delimiter: string) => {
    try {
      return parse(csv, { delimiter, to: 3 })[0]?.length ?? 0;
    } catch {
      return 0;
    }
  };
  return parse(csv, { delimiter: widthWith(";") > widthWith(",") ? ";" : "," });
}

/** The last point or comma is the decimal mark, so that `1,000` is 1. */
function scoreIn(cell: string): number | "excused" | null {
  if (cell.trim() === "") return null;
  if (/^ex$/i.test(cell.trim())) return "excused";
  if (!/^-?[\d.,]+$/.test(cell)) throw new Error(`Canvas cannot read the score ${cell}.`);
  return Number(cell.replace(/[.,](?=.*[.,])/g, "").replace(",", "."));
}

/** Grades → Import, with every change accepted. Gives what Canvas would have asked about. */
export function importGradebook(site: Site, csv: string) {
  const [header = [], ...rows] = rowsOf(csv);
  const width = header.indexOf("Section") + 1;
  if (!LEADING.test(header.slice(0, width).join("|"))) throw new Error("Invalid header row");
  const asked = { newAssignments: [] as string[], unknownStudents: [] as string[] };
  const columns = [...header.entries()].slice(width).flatMap(([index, title]) => {
    if (TOTAL.test(title)) return [];
    const assignment =
      site.assignments.get(/\((\d+)\)$/.exec(title)?.[1] ?? "") ??
      [...site.assignments.values()].find(({ name }) => name === title);
    if (!assignment?.published) asked.newAssignments.push(title);
    return assignment?.published ? [{ index, assignment }] : [];
  });

  const people = [...site.people.values()];
  for (const row of rows) {
    const under = (name: string) => row[header.indexOf(name)] || "none";
    if (row.every((cell) => /^\s*(Manual Posting)?$/.test(cell))) continue;
    if (row[0]?.includes("Points Possible")) {
      for (const { index, assignment } of columns) {
        assignment.points_possible = Number(scoreIn(row[index] ?? ""));
      }
      continue;
    }
    const student =
      site.people.get(under("ID")) ??
      people.find(({ sisId }) => sisId === under("SIS User ID")) ??
      people.find(({ login }) => login === under("SIS Login ID")) ??
      people.find(({ name }) => [name, sortableName(name)].includes(row[0] ?? ""));
    if (!student) asked.unknownStudents.push(row[0] ?? "");
    for (const { index, assignment } of columns) {
      if (!student || !isAssigned(site, assignment, student.id)) continue;
      const submission = submissionOf(assignment, student.id);
      const held = submission.excused ? "excused" : scoreOf(site, assignment, submission).score;
      const score = scoreIn(row[index] ?? "");
      if (score !== held) grade(assignment, student.id, score);
    }
  }
  return asked;
}

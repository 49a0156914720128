import { stringify } from "csv-stringify/sync";
import { zipOf } from "../../zip";
import { sortableName } from "./people";
import { groupOf, isAssigned, scoreOf, submissionOf } from "./rules";
import { type Assignment, found, type Person, type Site } from "./site";

export type ExportSettings = { european?: boolean; splitNames?: boolean };

const TOTALS = ["Current Points", "Final Points", "Current Score", "Unposted Final Score"];
const TEST_LOGIN = "9f2c41d07be3a6588d10c2e4f7a9b3c5d6e8f012";

/** The test student comes last. */
const classOf = (site: Site) =>
  [...site.people.values()]
    .filter(({ role, state }) => role !== "teacher" && state !== "deleted")
    .sort(
      (a, b) =>
        a.role.length - b.role.length || sortableName(a.name).localeCompare(sortableName(b.name)),
    );

function exportGradebook(site: Site, { european, splitNames }: ExportSettings): string {
  const figure = (value: number | null) =>
    value?.toFixed(2).replace(".", european ? "," : ".") ?? "";
  const listed = [...site.assignments.values()].filter(({ published }) => published);
  const identities = site.may.readIdentities ? ["SIS User ID", "SIS Login ID"] : [];
  const leading = [
    ...(splitNames ? ["LastName", "FirstName"] : ["Student"]),
    "ID",
    ...identities,
    "Section",
  ];
  const gap = leading.slice(1).map(() => "");

  function cell(assignment: Assignment, { id }: Person) {
    if (!isAssigned(site, assignment, id)) return "N/A";
    const submission = submissionOf(assignment, id);
    return submission.excused ? "EX" : figure(scoreOf(site, assignment, submission).score);
  }

  function rowOf(person: Person) {
    const name = sortableName(person.name);
    const [last = "", first = ""] = name.split(", ");
    const login = person.role === "student_view" ? TEST_LOGIN : person.login;
    return [
      ...[...(splitNames ? [last, first] : [name]), person.id],
      ...(site.may.readIdentities ? [person.sisId ?? "", login] : []),
      person.enrolments.map(({ sectionId }) => site.sections.get(sectionId)).join(" and "),
      ...[...listed.map((each) => cell(each, person)), ...TOTALS.map(() => figure(0))],
    ];
  }

  const policies = listed.map(({ post_manually }) => (post_manually ? "Manual Posting" : ""));
  const possible = listed.map(({ points_possible }) => figure(points_possible));
  const rows = [
    [...leading, ...listed.map(({ name, id }) => `${name} (${id})`), ...TOTALS],
    ...(policies.some(Boolean) ? [["", ...gap, ...policies, ...TOTALS.map(() => "")]] : []),
    ["    Points Possible", ...gap, ...possible, ...TOTALS.map(() => "(read only)")],
    ...classOf(site).map(rowOf),
  ];
  return stringify(rows, { delimiter: european ? ";" : ",", bom: european });
}

function downloadSubmissions(site: Site, assignment: Assignment): Buffer {
  const entries = classOf(site).flatMap(({ id, name }, index) => {
    const [group, submission] = [groupOf(assignment, id), submissionOf(assignment, id)];
    if (group && group.members[0] !== id) return [];
    const late = scoreOf(site, assignment, submission).late ? "LATE_" : "";
    const squashed = (group?.name ?? sortableName(name)).toLowerCase().replace(/[^\p{L}\d_]/gu, "");
    const prefix = assignment.anonymous_grading
      ? `${late}anon_Qx${100 + index}`
      : `${squashed}_${late}${id}`;
    const files = submission.attempts.at(-1)?.files ?? [];
    return files.map((file) => [`${prefix}_${file.id}_${file.shownAs}`, file.bytes] as const);
  });
  return zipOf(Object.fromEntries(entries));
}

/** The files that a teacher downloads. `european` has a BOM, semicolons and decimal commas. */
export const downloadsOf = (site: Site) => ({
  exportGradebook: (settings: ExportSettings = {}) => exportGradebook(site, settings),
  downloadSubmissions: (assignmentId: string) =>
    downloadSubmissions(site, found(site.assignments.get(assignmentId), "assignment")),
});

import { STATUS_NAMES } from "@/lib/marks/statuses";
import type { GradedResult } from "./result";

type Case = GradedResult["test_case_results"][number];

const UNKNOWN = "not recorded";

const outOf = (points: number | null, max: number, otherwise: string): string =>
  points === null ? `${otherwise} (${max} available)` : `${points} out of ${max}`;

const autoText = (result: GradedResult): string =>
  outOf(result.learner_autograded_score, result.max_autograded_score, "none yet");

function totalText({ markbook: { total, max, status, total_note: note } }: GradedResult): string {
  const figure = outOf(total, max, status === "marked" ? "none" : "marking is not finished");
  return note ? `${figure}. ${note}` : figure;
}

/** How the result was come by, as pairs of a name and its value. */
export const recordOf = (result: GradedResult): [string, string][] => [
  ["Source version", String(result.markbook.version)],
  ["Submission hash (MD5)", result.submission_notebook_hash ?? UNKNOWN],
  ["Tests hash (MD5)", result.test_cases_hash],
  ["Python", result.grader_python_version ?? UNKNOWN],
  ["Platform", result.grader_platform ?? UNKNOWN],
  ["Run finished", result.grading_finished_at ?? UNKNOWN],
];

/** A marker's points may stand in place of a test's. */
function verdictOf({ did_pass, grade_manually, is_graded }: Case, isOverridden: boolean): string {
  if (!is_graded) return grade_manually ? "requires manual grading" : "not graded yet";
  if (did_pass === null) return isOverridden ? "marked by hand" : "not answered";
  return (did_pass ? "PASS" : "FAIL") + (isOverridden ? " (set by a marker)" : "");
}

const casesOf = ({ test_case_results, markbook }: GradedResult) =>
  test_case_results.map((each, at) => ({
    ...each,
    verdict: verdictOf(each, typeof markbook.questions[at]?.manual === "number"),
  }));

/** Its first three lines, and each test's, are laid out as jupygrader's are. */
export function textSummary(result: GradedResult): string {
  const { num_passed_cases: passed, num_autograded_cases: tests, markbook } = result;
  const cases = casesOf(result).flatMap((each) => {
    const { points, available_points: max, error_message: error } = each;
    const worth = points === null ? `${max} points available` : `${points} out of ${max} points`;
    return [
      "-----------------",
      `${each.test_case_name}: ${each.verdict}, ${worth}`,
      // Indented, so that a student's message cannot pass for one of these lines.
      ...(each.did_pass === false && error
        ? ["", "[Autograder Output]", error.replace(/\r\n?|[\n\u2028\u2029]/g, "\n  ")]
        : []),
    ];
  });
  return [
    `File: ${result.filename}`,
    `Autograded Score: ${autoText(result)}`,
    passed === null ? "No test case has a result" : `Passed ${passed} out of ${tests} test cases`,
    ...(markbook.notice ? [markbook.notice] : []),
    `Status: ${STATUS_NAMES[markbook.status]}`,
    `Total: ${totalText(result)}`,
    ...recordOf(result).map(([name, value]) => `${name}: ${value}`),
    "",
    "Test Case Summary",
    ...cases,
    "",
  ].join("\n");
}

/** Nothing in it is Markdown, HTML or maths. Jupyter finds maths before it undoes escapes. */
const literal = (text: string): string =>
  text
    .replace(/[&<>|*_`[\]\\~]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replaceAll("$", "<span>\\$</span>")
    .replace(/\s+/g, " ");

const table = (head: string[], rows: string[][]): string =>
  [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map(literal).join(" | ")} |`)
    .join("\n");

/** The first cell of a graded notebook. */
export function markdownSummary(result: GradedResult): string {
  const { assignment, student, notice, status, questions, comment } = result.markbook;
  const rows = casesOf(result).map((each, at) => [
    each.test_case_name,
    `${each.points ?? "–"} / ${each.available_points}`,
    each.verdict,
    [each.error_message, questions[at]?.comment].filter(Boolean).join(" · "),
  ]);
  const facts = [
    ["Total", totalText(result)],
    ["Autograded score", autoText(result)],
    ["Status", STATUS_NAMES[status]],
    ...(comment ? [["Comment", comment]] : []),
    ...recordOf(result),
  ];
  return [
    `# ${literal(`${assignment}: ${student}`)}`,
    ...(notice ? [`**${literal(notice).trim()}**`] : []),
    table(["Item", "Value"], facts),
    ...(rows.length > 0 ? [table(["Question", "Points", "Result", "Remarks"], rows)] : []),
    "---",
  ].join("\n\n");
}

import { formatSigned, sumOfMax, sumPoints } from "@/lib/marks/arithmetic";
import { withoutColours } from "@/lib/render/terminal";
import type { Feedback } from "@/lib/render/types";
import { fileNamesOf } from "./kinds";
import type { Graded, GradedQuestion } from "./types";

const LONGEST_MESSAGE = 2000;

/** As jupygrader writes it, but always in UTC. */
function finishedText(instant: Date): string {
  const [day, hours] = [instant.toISOString(), instant.getUTCHours()];
  const hour = String(hours % 12 || 12).padStart(2, "0");
  return `${day.slice(0, 10)} ${hour}:${day.slice(14, 16)} ${hours < 12 ? "AM" : "PM"} UTC`;
}

/** `Type: text` for a test that raised an error, and otherwise what its score says. */
function errorOf({ kind, score, cellIds }: GradedQuestion, { notebook }: Graded): string {
  const raised = notebook?.cells
    .filter(({ id }) => kind === "auto" && score?.state === "failed" && cellIds.includes(id))
    .flatMap(({ outputs }) => outputs)
    .findLast((output) => output.type === "error");
  const message = raised ? withoutColours(`${raised.name}: ${raised.message}`) : score?.detail;
  return (message ?? "").slice(0, LONGEST_MESSAGE).toWellFormed();
}

function caseOf(question: GradedQuestion, graded: Graded) {
  const { name, kind, max, auto, points, score } = question;
  return {
    test_case_name: name,
    points,
    available_points: max,
    did_pass: kind === "auto" && auto !== null ? score?.state === "passed" : null,
    grade_manually: kind === "manual",
    error_message: errorOf(question, graded),
    is_graded: points !== null,
    ai_feedback: null,
  };
}

/** Null unless every part of it is known. */
const wholeSum = (parts: (number | null)[]): number | null =>
  parts.includes(null) ? null : sumPoints(parts.map((part) => part ?? 0));

/** Why the total is not the sum of the questions, or may not be the student's. */
function noteOnTotal({ excused, isBeforeSteps, reckoning }: Feedback): string | undefined {
  if (excused) return "Excused";
  if (isBeforeSteps) return "Before any late penalty or individual adjustment";
  const steps = reckoning?.steps.map(({ points, text }) => `${text} (${formatSigned(points)})`);
  return steps?.join("; ").replace(/\s+/g, " ");
}

/** What jupygrader has no key for. The totals are of the whole submission. */
function beyondJupygrader({ student, source, version, status, feedback, ...graded }: Graded) {
  const comments = new Map(feedback.questions.map(({ id, comment }) => [id, comment]));
  const byHand = graded.questions.filter(({ kind }) => kind === "manual");
  const note = noteOnTotal(feedback);
  return {
    ...{ student, assignment: feedback.assignment, notebook: source.path },
    ...{ dialect: source.dialect.id, version, status, notice: graded.notice ?? null },
    manual: byHand.length > 0 ? wholeSum(byHand.map(({ points }) => points)) : null,
    ...{ total: feedback.total, max: feedback.max, comment: feedback.comment },
    ...(note && { total_note: note }),
    questions: graded.questions.map(({ id, kind, auto, manual, points, max, score }) => ({
      ...{ id, kind, auto, manual, points, max },
      state: score?.state ?? null,
      comment: comments.get(id) ?? "",
    })),
  };
}

export type GradedResult = ReturnType<typeof resultOf>;

/** jupygrader's result, key for key, but with null for whatever is not known. */
export function resultOf(graded: Graded) {
  const { stem, source, questions, run } = graded;
  const files = fileNamesOf(stem, source.language);
  const cases = questions.map((question) => caseOf(question, graded));
  const tests = questions.filter(({ kind }) => kind === "auto");
  const byHand = questions.filter(({ kind }) => kind === "manual");
  const counted = (passed: boolean) =>
    run ? cases.filter(({ did_pass }) => did_pass === passed).length : null;
  return {
    filename: `${stem}.ipynb`,
    learner_autograded_score: run ? wholeSum(tests.map(({ auto }) => auto)) : null,
    max_autograded_score: sumOfMax(tests),
    max_manually_graded_score: sumOfMax(byHand),
    max_total_score: sumOfMax(questions),
    num_autograded_cases: tests.length,
    num_passed_cases: counted(true),
    num_failed_cases: counted(false),
    num_manually_graded_cases: byHand.length,
    num_ai_graded_cases: 0,
    num_total_test_cases: questions.length,
    grading_finished_at: run?.finishedAt ? finishedText(run.finishedAt) : null,
    grading_duration_in_seconds: run ? Math.round(run.durationMs / 10) / 100 : null,
    test_case_results: cases,
    submission_notebook_hash: graded.submissionHash,
    test_cases_hash: graded.testsHash,
    grader_python_version: run?.runtime?.python ?? null,
    grader_platform: run?.runtime?.platform ?? null,
    jupygrader_version: null,
    ai_mode: "off",
    extracted_user_code_file: files.code,
    graded_html_file: files.html,
    text_summary_file: files.summary,
    graded_result_json_file: files.json,
    markbook: beyondJupygrader(graded),
  };
}

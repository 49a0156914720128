import { writeCsv } from "@/lib/integrations/table/write";
import type { NamedBytes } from "@/lib/notebook/types";
import { resultOf } from "./result";
import { textSummary } from "./summary";
import type { Graded } from "./types";

const FROM_RESULT = [
  "filename",
  "learner_autograded_score",
  "max_autograded_score",
  "max_manually_graded_score",
  "max_total_score",
  "num_autograded_cases",
  "num_passed_cases",
  "num_failed_cases",
  "num_manually_graded_cases",
  "num_total_test_cases",
  "grading_finished_at",
  "grading_duration_in_seconds",
  "submission_notebook_hash",
  "test_cases_hash",
  "grader_python_version",
  "grader_platform",
] as const;

const OURS = ["student", "notebook", "status", "manual", "total", "max"] as const;

export type ClassRow = (string | number | null)[];

export function classRow(graded: Graded): ClassRow {
  const result = resultOf(graded);
  return [
    ...FROM_RESULT.map((key) => result[key]),
    textSummary(result),
    graded.run ? "True" : "False",
    ...OURS.map((key) => result.markbook[key]),
  ];
}

/** jupygrader's name and columns, and then ours. */
export function classCsv(rows: ClassRow[], asOf: Date): NamedBytes {
  const stamp = asOf.toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "_");
  const csv = writeCsv([[...FROM_RESULT, "text_summary", "is_success", ...OURS], ...rows]);
  return { path: `graded_results_${stamp}.csv`, bytes: new TextEncoder().encode(csv) };
}

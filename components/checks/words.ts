import type { OwnCheck, ShownCheck } from "@/lib/checks/get-own-check";
import type { CheckReport, FailedCell, QuestionOutcome, TestOutcome } from "@/lib/checks/types";
import { OUTCOMES } from "@/lib/dialects/outcomes";
import { plural } from "@/lib/text/words";

export const isUnderWay = (check?: ShownCheck | null): boolean =>
  check?.state === "queued" || check?.state === "running";

export const TEST_STATES: Record<TestOutcome["state"], string> = {
  ...OUTCOMES,
  passed: "Passes",
  failed: "Fails",
  partial: "Partly passes",
};

export const CELL_NAMES: Record<FailedCell["role"], string> = {
  answer: "one of your answers",
  added: "a cell that you added",
  starter: "a cell that you have not changed yet",
  provided: "a cell that came with the assignment",
  test: "a test",
};

/** A marimo check that waits for the student's code shows as "Not answered" too. */
const isBlank = ({ absence, tests }: QuestionOutcome) =>
  absence || (tests.length > 0 && tests.every(({ state }) => state === "unanswered"));

export function summaryOf({ questions }: CheckReport): string {
  const tests = questions.flatMap((question) => question.tests);
  const passed = tests.filter(({ state }) => state === "passed").length;
  const blank = questions.filter(isBlank).length;
  const ofTests =
    tests.length === 0
      ? "There are no visible tests to run."
      : `${passed} of ${plural(tests.length, "visible test")} ${passed === 1 ? "passes" : "pass"}.`;
  if (blank === 0) return ofTests;
  return `${ofTests} ${plural(blank, "question")} ${blank === 1 ? "has" : "have"} no answer.`;
}

export function whyStale({ stale }: ShownCheck, { work }: OwnCheck): string {
  if (stale === "version") return "The assignment has been updated since this check.";
  if (stale === "limits") return "The limits or packages have changed since this check.";
  if (!work) return "This check was of files that are not handed in.";
  return work.attempt === null
    ? "The files that you have chosen are not the ones that were checked."
    : `Attempt ${work.attempt}, your latest, is not the same as the files that were checked.`;
}

export function whatIsLeft({ limit, left, waitMinutes, isShared }: OwnCheck): string {
  const whose = isShared ? " for your team" : "";
  const count = limit === null ? "" : `${left} of ${plural(limit, "check")} left${whose}.`;
  const wait = waitMinutes && left !== 0 ? `One every ${plural(waitMinutes, "minute")}.` : "";
  return `${count} ${wait}`.trim();
}

import type { Cell } from "@/lib/notebook/types";

const TEXT_STUB = ["YOUR ANSWER HERE"];
const MATLAB_STUB = ["% YOUR CODE HERE", "error('No Answer Given!')"];

/** For languages that nbgrader has no stub for, and in which `#` starts no comment. */
const COMMENT_SIGNS: [RegExp, string][] = [
  [/^(c|c\+\+\d*|c#|f#|go|groovy|javascript|typescript|kotlin|rust|scala|swift|stata)$/i, "//"],
  [/^(sql|sqlite|haskell|lua)$/i, "--"],
  [/^(scheme|racket|clojure|common-lisp)$/i, ";;"],
];

const CODE_STUBS = new Map([
  ["python", ["# YOUR CODE HERE", "raise NotImplementedError()"]],
  ["r", ["# YOUR CODE HERE", "fail()"]],
  ["matlab", MATLAB_STUB],
  ["octave", MATLAB_STUB],
  ["sas", ["/* YOUR CODE HERE */", " %notImplemented;"]],
  ["java", ["// YOUR CODE HERE"]],
]);

export const hasStub = (language: string): boolean => CODE_STUBS.has(language.toLowerCase());

export function fallbackStub(language: string): string {
  const [, sign = "#"] = COMMENT_SIGNS.find(([names]) => names.test(language)) ?? [];
  return `${sign} YOUR CODE HERE`;
}

/** The lines that stand in for a solution. */
export const stubFor = (type: Cell["type"], language: string): string[] =>
  type === "code"
    ? (CODE_STUBS.get(language.toLowerCase()) ?? [fallbackStub(language)])
    : TEXT_STUB;

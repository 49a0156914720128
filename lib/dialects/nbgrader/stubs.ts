import type { Cell } from "@/lib/notebook/types";

const TEXT_STUB = ["YOUR ANSWER HERE"];
const MATLAB_STUB = ["% YOUR CODE HERE", "error('No Answer Given!')"];
const FALLBACK_STUB = ["# YOUR CODE HERE"];

const CODE_STUBS = new Map([
  ["python", ["# YOUR CODE HERE", "raise NotImplementedError()"]],
  ["r", ["# YOUR CODE HERE", "fail()"]],
  ["matlab", MATLAB_STUB],
  ["octave", MATLAB_STUB],
  ["sas", ["/* YOUR CODE HERE */", " %notImplemented;"]],
  ["java", ["// YOUR CODE HERE"]],
]);

export const hasStub = (language: string): boolean => CODE_STUBS.has(language.toLowerCase());

/** The lines that stand in for a solution. */
export const stubFor = (type: Cell["type"], language: string): string[] =>
  type === "code" ? (CODE_STUBS.get(language.toLowerCase()) ?? FALLBACK_STUB) : TEXT_STUB;

import type { Problem } from "./types";

export type SourceProblem = Problem & { file?: string };

export const error = (message: string, cell?: number): Problem => ({
  severity: "error",
  message,
  cell,
});

export const warning = (message: string, cell?: number): Problem => ({
  severity: "warning",
  message,
  cell,
});

export const isBlocking = (problem: Problem): boolean => problem.severity === "error";

export const placeOf = ({ file, cell, line }: SourceProblem): string =>
  [file, cell && `cell ${cell}`, line && `line ${line}`].filter(Boolean).join(", ");

export const describeProblem = (problem: SourceProblem): string =>
  [placeOf(problem), problem.message].filter(Boolean).join(": ");

import type { Limits } from "@/lib/execution/types";

export const DEFAULT_LIMITS: Limits = { cellSeconds: 30, notebookSeconds: 300, memoryMb: 2048 };

/** An assignment's limits. A longer time for a cell leaves room for the rest of the notebook. */
export function limitsOf(assignment: Limits, cellSeconds?: number): Limits {
  return {
    cellSeconds: cellSeconds ?? assignment.cellSeconds,
    notebookSeconds: Math.max(assignment.notebookSeconds, 2 * (cellSeconds ?? 0)),
    memoryMb: assignment.memoryMb,
  };
}

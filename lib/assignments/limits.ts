import type { Limits } from "@/lib/execution/types";

export const DEFAULT_LIMITS: Limits = { cellSeconds: 30, notebookSeconds: 300, memoryMb: 2048 };

/**
 * An assignment's limits, under its profile's ceiling if it has one. A longer time for a cell
 * leaves room for the rest of the notebook.
 */
export function limitsOf(
  assignment: Limits,
  cellSeconds?: number,
  ceiling?: Limits | null,
): Limits {
  const wanted = {
    cellSeconds: cellSeconds ?? assignment.cellSeconds,
    notebookSeconds: Math.max(assignment.notebookSeconds, 2 * (cellSeconds ?? 0)),
    memoryMb: assignment.memoryMb,
  };
  if (!ceiling) return wanted;
  return {
    cellSeconds: Math.min(wanted.cellSeconds, ceiling.cellSeconds),
    notebookSeconds: Math.min(wanted.notebookSeconds, ceiling.notebookSeconds),
    memoryMb: Math.min(wanted.memoryMb, ceiling.memoryMb),
    cpus: ceiling.cpus,
  };
}

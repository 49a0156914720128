import type { Queryable } from "@/db/client";
import type { Assignment } from "@/lib/auth/access";
import { loadExceptions } from "./load-terms";

/** Whether anybody's total could differ from what their work earned. It says nothing of whose. */
export async function mayAlterTotals(from: Queryable, assignment: Assignment): Promise<boolean> {
  if (assignment.penalty || assignment.cutoffAt) return true;
  const { sections, students } = await loadExceptions(from, assignment.id);
  return sections.size + students.size > 0;
}

import type { MarkingProgress } from "@/lib/markers/get-marking-progress";
import { live } from "../data/queries";

export const markingProgressQuery = (assignmentId: string) => ({
  ...live<MarkingProgress>(`/assignments/${assignmentId}/markers`, () => false),
  refetchInterval: 5000,
});

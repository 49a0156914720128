import { allocate, clearAllocation } from "@/lib/markers/allocate";
import { claimAnswers, releaseClaims } from "@/lib/markers/claim-answers";
import { getMarkingProgress } from "@/lib/markers/get-marking-progress";
import { type Ids, instructor, marker, type UseCase } from "./case";

export function useCases({ assignmentId, submissionId, enrolmentId }: Ids): UseCase[] {
  const markers = [{ id: enrolmentId, weight: 1 }];
  const place = { assignmentId, questionId: "why", shownId: submissionId };
  return [
    marker(claimAnswers, { ...place, mine: false, skip: [] }),
    marker(getMarkingProgress, assignmentId),
    marker(releaseClaims, assignmentId),
    instructor(allocate, { assignmentId, by: "student", markers, pins: [], preview: false }),
    instructor(clearAllocation, assignmentId),
  ];
}

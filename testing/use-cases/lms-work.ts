import { getPostCounts, startAssignmentJob } from "@/lib/lms/assignment-jobs";
import { admittedBy, type Ids, instructor, type UseCase } from "./case";

export const useCases = ({ assignmentId }: Ids): UseCase[] => [
  instructor(getPostCounts, assignmentId),
  admittedBy(
    /not connected|not linked/,
    instructor(startAssignmentJob, { kind: "post", assignmentId, dryRun: true }),
  ),
];

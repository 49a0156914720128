import { getPostCounts, startAssignmentJob } from "@/lib/lms/assignment-jobs";
import { meetClass } from "@/lib/lms/meet-class";
import { admittedBy, type Ids, instructor, type UseCase } from "./case";

export const useCases = ({ courseId, assignmentId }: Ids): UseCase[] => [
  instructor(getPostCounts, assignmentId),
  instructor(meetClass, { courseId, students: [], linked: new Map(), enrol: false }),
  admittedBy(
    /not connected|not linked/,
    instructor(startAssignmentJob, { kind: "post", assignmentId, dryRun: true }),
  ),
];

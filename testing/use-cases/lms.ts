import {
  chooseLmsCourse,
  connectLms,
  disconnectLms,
  listLmsCourses,
} from "@/lib/lms/connection/connect";
import { getLmsJob } from "@/lib/lms/jobs/get-job";
import { cancelLmsJob, startLmsJob } from "@/lib/lms/jobs/queue-job";
import { linkAssignment, listLinkChoices, unlinkAssignment } from "@/lib/lms/links/link-assignment";
import { linkStudent } from "@/lib/lms/links/link-student";
import { getLmsStatus } from "@/lib/lms/status/get-status";
import { getLmsTrouble } from "@/lib/lms/status/trouble";
import { setHourlySync } from "@/lib/lms/sync/hourly";
import { type Ids, instructor, type UseCase } from "./case";

export function useCases({ courseId, assignmentId, enrolmentId }: Ids): UseCase[] {
  const credentials = { by: "token", token: "0123456789abcdef" } as const;
  return [
    instructor(getLmsStatus, courseId),
    instructor(getLmsTrouble, courseId),
    instructor(getLmsJob, { courseId }),
    instructor(connectLms, { courseId, siteId: courseId, credentials }),
    instructor(listLmsCourses, courseId),
    instructor(chooseLmsCourse, { courseId, lmsCourseId: "1" }),
    instructor(disconnectLms, courseId),
    instructor(setHourlySync, { courseId, hourly: true }),
    instructor(startLmsJob, { courseId, request: { kind: "sync" } }),
    instructor(cancelLmsJob, { courseId, jobId: courseId }),
    instructor(listLinkChoices, assignmentId),
    instructor(linkAssignment, { assignmentId, lmsAssignmentId: "1" }),
    instructor(unlinkAssignment, assignmentId),
    instructor(linkStudent, { courseId, enrolmentId, lmsUserId: "1" }),
  ];
}

import { Readable } from "node:stream";
import { deleteAssignment } from "@/lib/assignments/delete-assignment";
import { getPipeline, getPipelines, getProgress } from "@/lib/assignments/get-pipelines";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import { listAssignments } from "@/lib/assignments/list-assignments";
import { generateRelease, getAssignmentFiles } from "@/lib/assignments/release";
import { revalidate } from "@/lib/assignments/revalidate";
import { updateSettings } from "@/lib/assignments/update-settings";
import { uploadSource } from "@/lib/assignments/upload-source";
import { invitePerson, inviteStudents, withdrawAccess } from "@/lib/auth/invite";
import { importFolder } from "@/lib/courses/import-folder";
import { importRoster } from "@/lib/courses/import-roster";
import { addPerson, listStaff, removePerson } from "@/lib/courses/people";
import { updateCourse } from "@/lib/courses/update-course";
import { receiveUpload } from "@/lib/courses/uploads";
import { exportFeedback } from "@/lib/feedback/export-feedback";
import { getFeedback, listFeedback } from "@/lib/feedback/get-feedback";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { autograde, cancelAutograde, rerunSubmission } from "@/lib/grading/autograde";
import { exportGradebook, getGradebook } from "@/lib/grading/get-gradebook";
import { getMarkSheet } from "@/lib/grading/get-mark-sheet";
import { getScripts } from "@/lib/grading/get-scripts";
import { getStudent } from "@/lib/grading/get-student";
import { saveMark } from "@/lib/grading/save-mark";
import { exportMoodle } from "@/lib/lms/export-moodle";
import { listProfileChoices, pickProfile } from "@/lib/profiles/pick-profile";
import { getWorkerNotice } from "@/lib/profiles/standing";
import { addSubmission } from "@/lib/submissions/add-submission";
import { getOriginal, getRenderedSubmission, getRunLogs } from "@/lib/submissions/get-submission";
import { importSubmissions } from "@/lib/submissions/import-submissions";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";

import { type Ids, instructor, marker, own, type UseCase } from "./case";

export const DEFAULT_SETTINGS = {
  ...DEFAULT_LIMITS,
  due: null,
  allOrNothing: null,
  revealSecrets: false,
};

export function useCases(ids: Ids): UseCase[] {
  const { courseId, assignmentId, submissionId, enrolmentId, uploadId } = ids;
  const dropped = { ...ids, uploadIds: [uploadId], preview: false };
  return [
    own(getFeedback, ids),
    own(listFeedback, enrolmentId),
    marker(listAssignments, courseId),
    marker(getPipelines, courseId),
    marker(getPipeline, assignmentId),
    marker(getProgress, assignmentId),
    marker(getWorkerNotice, assignmentId),
    marker(getAssignmentFiles, assignmentId, "source"),
    marker(listSubmissions, assignmentId),
    marker(getScripts, assignmentId),
    marker(getRenderedSubmission, submissionId),
    marker(getOriginal, submissionId),
    marker(getRunLogs, submissionId),
    marker(getMarkSheet, submissionId),
    marker(saveMark, { submissionId, questionId: "why", points: 10, comment: "", revision: 1 }),
    marker(rerunSubmission, submissionId),
    marker(getGradebook, courseId),
    marker(exportGradebook, { courseId, questions: true }),
    marker(getStudent, enrolmentId),
    marker(exportFeedback, assignmentId),
    instructor(updateCourse, { courseId, title: "Renamed", timeZone: "UTC" }),
    instructor(listStaff, courseId),
    instructor(addPerson, { courseId, name: "Zed", email: "zed@example.edu", role: "instructor" }),
    instructor(removePerson, enrolmentId),
    instructor(invitePerson, enrolmentId),
    instructor(inviteStudents, courseId),
    instructor(withdrawAccess, enrolmentId),
    instructor(receiveUpload, { courseId, path: "a.txt", content: Readable.from([]) }),
    instructor(importRoster, dropped),
    instructor(importFolder, { courseId, assignments: [], origin: "folder" }),
    instructor(uploadSource, dropped),
    instructor(updateSettings, { ...DEFAULT_SETTINGS, assignmentId, revealSecrets: true }),
    instructor(listProfileChoices, courseId),
    instructor(pickProfile, assignmentId, null),
    instructor(generateRelease, assignmentId),
    instructor(revalidate, assignmentId),
    instructor(deleteAssignment, assignmentId),
    instructor(importSubmissions, { ...dropped, choices: {}, links: {}, autograde: false }),
    instructor(addSubmission, dropped),
    instructor(withdrawAttempt, { ...ids, number: 1, withdrawn: true }),
    instructor(autograde, { assignmentId }),
    instructor(cancelAutograde, assignmentId),
    instructor(releaseFeedback, { assignmentId, released: false }),
    instructor(exportMoodle, { assignmentId, comments: "keep" }),
  ];
}

import { Readable } from "node:stream";
import { markAsSeen } from "@/lib/activity/load-news";
import { setPublished } from "@/lib/assignments/publish";
import { chooseAttempt } from "@/lib/hand-in/choose-attempt";
import { getHome } from "@/lib/hand-in/get-home";
import { getOwnAssignment } from "@/lib/hand-in/get-own-assignment";
import { handIn } from "@/lib/hand-in/hand-in";
import { getOwnAttempt } from "@/lib/hand-in/own-attempts";
import { parkFile } from "@/lib/hand-in/own-files";
import { downloadRelease } from "@/lib/hand-in/releases";
import { reviewFiles } from "@/lib/hand-in/review-files";
import { admittedBy, type Ids, instructor, own, type UseCase } from "./case";

/** The assignment is not published, and the upload is the course's: both are said after access. */
export function useCases({ assignmentId, enrolmentId, uploadId }: Ids): UseCase[] {
  const whose = { assignmentId, enrolmentId };
  const files = { ...whose, uploadIds: [uploadId] };
  return [
    instructor(setPublished, { assignmentId, published: false }),
    own(getHome, enrolmentId),
    own(getOwnAssignment, whose),
    own(getOwnAttempt, whose),
    own(downloadRelease, whose),
    own(markAsSeen, whose),
    own(parkFile, { ...whose, path: "hw.ipynb", content: Readable.from([]) }),
    own(reviewFiles, files),
    own(handIn, files),
    own(chooseAttempt, { ...whose, number: 1 }),
  ].map((useCase) => admittedBy(/Only the student|not published|no longer here/, useCase));
}

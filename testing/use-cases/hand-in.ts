import { Readable } from "node:stream";
import { setPublished } from "@/lib/assignments/publish";
import { findOwnFiles, parkFile } from "@/lib/hand-in/own-files";
import { admittedBy, type Ids, instructor, own, type UseCase } from "./case";

/** The assignment is not published, and the upload is the course's: both are said after access. */
export function useCases({ assignmentId, enrolmentId, uploadId }: Ids): UseCase[] {
  const whose = { assignmentId, enrolmentId };
  const files = { ...whose, uploadIds: [uploadId] };
  return [
    instructor(setPublished, { assignmentId, published: false }),
    own(parkFile, { ...whose, path: "hw.ipynb", content: Readable.from([]) }),
    own(findOwnFiles, files),
  ].map((useCase) => admittedBy(/Only the student|not published|no longer here/, useCase));
}

import { previewFeedback } from "@/lib/anonymity/feedback";
import { identifyAuthor, lookUpStudent } from "@/lib/anonymity/look-up";
import { getAnonymityRecord } from "@/lib/anonymity/record";
import { type Ids, instructor, marker, type UseCase } from "./case";

export const useCases = (ids: Ids): UseCase[] => [
  marker(previewFeedback, ids.submissionId),
  instructor(identifyAuthor, ids),
  instructor(lookUpStudent, ids),
  instructor(getAnonymityRecord, ids.assignmentId),
];

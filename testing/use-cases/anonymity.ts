import { identifyAuthor, lookUpStudent } from "@/lib/anonymity/look-up";
import { getAnonymityRecord } from "@/lib/anonymity/record";
import { type Ids, instructor, type UseCase } from "./case";

export const useCases = (ids: Ids): UseCase[] => [
  instructor(identifyAuthor, ids),
  instructor(lookUpStudent, ids),
  instructor(getAnonymityRecord, ids.assignmentId),
];

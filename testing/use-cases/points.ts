import { exportArtefacts, getArtefacts } from "@/lib/artefacts/export-artefacts";
import { getPoints } from "@/lib/points/get-points";
import { type Ids, marker, type UseCase } from "./case";

export const useCases = ({ assignmentId, submissionId }: Ids): UseCase[] => [
  marker(getPoints, assignmentId),
  marker(getArtefacts, { submissionId }),
  marker(exportArtefacts, assignmentId),
];

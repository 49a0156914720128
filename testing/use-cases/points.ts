import { exportArtefacts, getArtefacts } from "@/lib/artefacts/export-artefacts";
import { foreseeReading } from "@/lib/assignments/foresee-reading";
import { getPoints } from "@/lib/points/get-points";
import { type Ids, marker, type UseCase } from "./case";

export const useCases = ({ assignmentId, submissionId }: Ids): UseCase[] => [
  marker(getPoints, assignmentId),
  marker(getArtefacts, { submissionId }),
  marker(exportArtefacts, assignmentId),
  marker(foreseeReading, { assignmentId, files: [] }),
];

import { exportCanvas } from "@/lib/lms/canvas/export-canvas";
import { type Ids, instructor, type UseCase } from "./case";

export const useCases = ({ assignmentId }: Ids): UseCase[] => [
  instructor(exportCanvas, { assignmentId }),
];

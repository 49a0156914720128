import { predatesConfig } from "@/lib/courses/predates-config";
import { checkRelease } from "@/lib/release-run/checks";
import { chooseDialect, editCell, setPoints } from "@/lib/sources/edit-source";
import { getSourcePreview, getSourceStatus } from "@/lib/sources/get-source";
import { type Ids, instructor, marker, type UseCase } from "./case";

export function useCases({ courseId, assignmentId }: Ids): UseCase[] {
  const notebook = { assignmentId, path: "hw.ipynb" };
  return [
    marker(predatesConfig, courseId),
    marker(getSourceStatus, assignmentId),
    marker(getSourcePreview, assignmentId),
    instructor(editCell, { ...notebook, cellId: "title", from: "", text: "# Tides" }),
    instructor(setPoints, { ...notebook, questionId: "why", from: 10, points: "12" }),
    instructor(chooseDialect, { ...notebook, from: null, dialect: "nbgrader" }),
    instructor(checkRelease, assignmentId),
  ];
}

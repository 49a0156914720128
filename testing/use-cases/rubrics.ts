import { randomUUID } from "node:crypto";
import { deleteComment, saveComment } from "@/lib/comments/bank";
import { listComments } from "@/lib/comments/list-comments";
import { addRubricItem, editRubric } from "@/lib/rubrics/edit-rubric";
import { getRubrics, getRubricUse, listRubricSources } from "@/lib/rubrics/get-rubrics";
import { type Ids, marker, type UseCase } from "./case";

export function useCases({ assignmentId }: Ids): UseCase[] {
  const place = { assignmentId, questionId: "why" };
  const item = () => ({ id: randomUUID(), label: "One bulge only", points: -1, extra: false });
  return [
    marker(getRubrics, assignmentId),
    marker(getRubricUse, place),
    marker(listRubricSources, assignmentId),
    marker(addRubricItem, { ...place, item: item() }),
    marker(editRubric, { ...place, items: [{ from: null, to: item() }] }),
    marker(listComments, place),
    marker(saveComment, { assignmentId, text: "Say why." }),
    marker(deleteComment, { assignmentId, id: randomUUID() }),
  ];
}

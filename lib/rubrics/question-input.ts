import { z } from "zod";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { storable } from "@/lib/text/words";

/** A question's id comes in the query, as it may hold slashes. */
export const questionInput = z.object({
  assignmentId: z.uuid(),
  questionId: z.string().max(1000).transform(storable).default(WHOLE_SUBMISSION),
});

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getQuestionInsight } from "@/lib/insight/get-question-insight";

export const GET = route(
  z.object({ assignmentId: z.uuid(), questionId: z.string() }),
  getQuestionInsight,
);

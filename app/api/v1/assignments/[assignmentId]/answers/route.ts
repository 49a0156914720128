import { z } from "zod";
import { route } from "@/app/_server/route";
import { showAnswers, showAnswersInput } from "@/lib/groups/show-answers";

const list = z
  .string()
  .optional()
  .transform((ids) => ids?.split(",") ?? []);

export const GET = route(
  showAnswersInput.extend({ submissionIds: list.pipe(showAnswersInput.shape.submissionIds) }),
  showAnswers,
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getMarkSheet } from "@/lib/grading/get-mark-sheet";

export const GET = route(z.object({ submissionId: z.uuid() }), (actor, { submissionId }) =>
  getMarkSheet(actor, submissionId),
);

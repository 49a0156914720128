import { z } from "zod";
import { route } from "@/app/_server/route";
import { getRunLogs } from "@/lib/submissions/get-submission";

export const GET = route(z.object({ submissionId: z.uuid() }), (actor, { submissionId }) =>
  getRunLogs(actor, submissionId),
);

import { z } from "zod";
import { downloadFeedback } from "@/app/_server/download-feedback";
import { route } from "@/app/_server/route";
import { previewFeedback } from "@/lib/anonymity/feedback";

export const GET = route(z.object({ submissionId: z.uuid() }), async (actor, { submissionId }) =>
  downloadFeedback(await previewFeedback(actor, submissionId)),
);

import { z } from "zod";
import { download } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { getFeedback } from "@/lib/feedback/get-feedback";
import { renderFeedbackFile } from "@/lib/render/feedback-file";

const input = z.object({ assignmentId: z.uuid(), enrolmentId: z.uuid() });

export const GET = route(input, async (actor, whose) => {
  const { feedback } = await getFeedback(actor, whose);
  const name = `${feedback.assignment} feedback for ${feedback.student}.html`;
  return download(name, "text/html; charset=utf-8", await renderFeedbackFile(feedback));
});

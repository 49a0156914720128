import { renderFeedbackFile } from "@/lib/render/feedback-file";
import type { Feedback } from "@/lib/render/types";
import { download } from "./download";

export async function downloadFeedback(feedback: Feedback): Promise<Response> {
  const name = `${feedback.assignment} feedback for ${feedback.student}.html`;
  return download(name, "text/html; charset=utf-8", await renderFeedbackFile(feedback));
}

import { renderDocument } from "./document";
import { renderFeedback } from "./feedback";
import type { Feedback } from "./types";

/** The feedback page as one document that needs no network and runs no script. `footer` is HTML. */
export function renderFeedbackFile(
  feedback: Feedback,
  { title = `${feedback.assignment}: feedback for ${feedback.student}`, footer = "" } = {},
): Promise<string> {
  return renderDocument(title, renderFeedback(feedback) + footer, { sheets: ["feedback"] });
}

import { z } from "zod";
import { downloadZip } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { exportFeedback } from "@/lib/feedback/export-feedback";

export const GET = route(z.object({ assignmentId: z.uuid() }), async (actor, { assignmentId }) => {
  const { name, files } = await exportFeedback(actor, assignmentId);
  return downloadZip(`${name}-feedback-pages`, files);
});

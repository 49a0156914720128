import { z } from "zod";
import { downloadFeedback } from "@/app/_server/download-feedback";
import { route } from "@/app/_server/route";
import { getFeedback } from "@/lib/feedback/get-feedback";

const input = z.object({ assignmentId: z.uuid(), enrolmentId: z.uuid() });

export const GET = route(input, async (actor, whose) =>
  downloadFeedback((await getFeedback(actor, whose)).feedback),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getSuggestionStatus } from "@/lib/suggestions/get-status";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getSuggestionStatus(actor, assignmentId),
);

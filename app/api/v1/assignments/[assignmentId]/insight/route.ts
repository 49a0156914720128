import { z } from "zod";
import { route } from "@/app/_server/route";
import { getInsight } from "@/lib/insight/get-insight";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getInsight(actor, assignmentId),
);

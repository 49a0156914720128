import { z } from "zod";
import { route } from "@/app/_server/route";
import { getMarkingProgress } from "@/lib/markers/get-marking-progress";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getMarkingProgress(actor, assignmentId),
);

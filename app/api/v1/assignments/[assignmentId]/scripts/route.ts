import { z } from "zod";
import { route } from "@/app/_server/route";
import { getScripts } from "@/lib/grading/get-scripts";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getScripts(actor, assignmentId),
);

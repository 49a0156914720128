import { z } from "zod";
import { route } from "@/app/_server/route";
import { getDeadlines } from "@/lib/deadlines/get-deadlines";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getDeadlines(actor, assignmentId),
);

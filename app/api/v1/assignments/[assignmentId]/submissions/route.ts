import { z } from "zod";
import { route } from "@/app/_server/route";
import { listSubmissions } from "@/lib/submissions/list-submissions";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  listSubmissions(actor, assignmentId),
);

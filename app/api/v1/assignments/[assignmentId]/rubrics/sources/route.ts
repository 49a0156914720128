import { z } from "zod";
import { route } from "@/app/_server/route";
import { listRubricSources } from "@/lib/rubrics/get-rubrics";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  listRubricSources(actor, assignmentId),
);

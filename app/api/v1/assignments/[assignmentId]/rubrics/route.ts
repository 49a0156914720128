import { z } from "zod";
import { route } from "@/app/_server/route";
import { getRubrics } from "@/lib/rubrics/get-rubrics";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getRubrics(actor, assignmentId),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getWorkerNotice } from "@/lib/profiles/standing";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getWorkerNotice(actor, assignmentId),
);

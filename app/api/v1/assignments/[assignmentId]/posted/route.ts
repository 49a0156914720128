import { z } from "zod";
import { route } from "@/app/_server/route";
import { getPostCounts } from "@/lib/lms/assignment-jobs";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getPostCounts(actor, assignmentId),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getSourcePreview } from "@/lib/sources/get-source";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getSourcePreview(actor, assignmentId),
);

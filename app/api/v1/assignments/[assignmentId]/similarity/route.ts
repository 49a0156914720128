import { z } from "zod";
import { route } from "@/app/_server/route";
import { getSimilarity } from "@/lib/similarity/get-similarity";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getSimilarity(actor, assignmentId),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getAnonymityRecord } from "@/lib/anonymity/record";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getAnonymityRecord(actor, assignmentId),
);

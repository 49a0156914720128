import { z } from "zod";
import { route } from "@/app/_server/route";
import { getVersions } from "@/lib/versions/get-versions";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getVersions(actor, assignmentId),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { packList } from "@/lib/submissions/packed-list";

export const GET = route(z.object({ assignmentId: z.uuid() }), async (actor, { assignmentId }) =>
  packList(await listSubmissions(actor, assignmentId)),
);

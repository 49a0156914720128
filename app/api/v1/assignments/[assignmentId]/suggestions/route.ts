import { z } from "zod";
import { route } from "@/app/_server/route";
import { listSuggestions } from "@/lib/suggestions/list-suggestions";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  listSuggestions(actor, assignmentId),
);

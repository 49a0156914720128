import { z } from "zod";
import { route } from "@/app/_server/route";
import { listRegrades } from "@/lib/regrades/list-regrades";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  listRegrades(actor, assignmentId),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getSchedule } from "@/lib/schedule/get-schedule";

export const GET = route(z.object({ assignmentId: z.uuid() }), (actor, { assignmentId }) =>
  getSchedule(actor, assignmentId),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getLmsTrouble } from "@/lib/lms/status/trouble";

export const GET = route(z.object({ courseId: z.uuid() }), (actor, { courseId }) =>
  getLmsTrouble(actor, courseId),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getLmsStatus } from "@/lib/lms/status/get-status";

export const GET = route(z.object({ courseId: z.uuid() }), (actor, { courseId }) =>
  getLmsStatus(actor, courseId),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getGradebook } from "@/lib/grading/get-gradebook";

export const GET = route(z.object({ courseId: z.uuid() }), (actor, { courseId }) =>
  getGradebook(actor, courseId),
);

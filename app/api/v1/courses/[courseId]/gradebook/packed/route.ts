import { z } from "zod";
import { route } from "@/app/_server/route";
import { getGradebook } from "@/lib/grading/get-gradebook";
import { packGradebook } from "@/lib/grading/packed-gradebook";

export const GET = route(z.object({ courseId: z.uuid() }), async (actor, { courseId }) =>
  packGradebook(await getGradebook(actor, courseId)),
);

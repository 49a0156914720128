import { z } from "zod";
import { route } from "@/app/_server/route";
import { getPipelines } from "@/lib/assignments/get-pipelines";

export const GET = route(z.object({ courseId: z.uuid() }), (actor, { courseId }) =>
  getPipelines(actor, courseId),
);

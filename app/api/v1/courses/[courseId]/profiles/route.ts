import { z } from "zod";
import { route } from "@/app/_server/route";
import { listProfileChoices } from "@/lib/profiles/pick-profile";

export const GET = route(z.object({ courseId: z.uuid() }), (actor, { courseId }) =>
  listProfileChoices(actor, courseId),
);

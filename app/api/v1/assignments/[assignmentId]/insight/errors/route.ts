import { z } from "zod";
import { route } from "@/app/_server/route";
import { getErrors } from "@/lib/insight/get-errors";

export const GET = route(z.object({ assignmentId: z.uuid(), questionId: z.string() }), getErrors);

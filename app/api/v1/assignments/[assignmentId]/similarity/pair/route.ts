import { z } from "zod";
import { route } from "@/app/_server/route";
import { getPair } from "@/lib/similarity/get-pair";

export const GET = route(z.object({ assignmentId: z.uuid(), a: z.uuid(), b: z.uuid() }), getPair);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getRegradesOn } from "@/lib/regrades/list-regrades";

export const GET = route(z.object({ submissionId: z.uuid() }), (actor, { submissionId }) =>
  getRegradesOn(actor, submissionId),
);

import { z } from "zod";
import { route } from "@/app/_server/route";
import { getHome } from "@/lib/hand-in/get-home";

export const GET = route(z.object({ enrolmentId: z.uuid() }), (actor, { enrolmentId }) =>
  getHome(actor, enrolmentId),
);

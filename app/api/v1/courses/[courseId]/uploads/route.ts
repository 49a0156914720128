import { z } from "zod";
import { route } from "@/app/_server/route";
import { pathSchema, rawBody } from "@/app/_server/sending";
import { receiveUpload } from "@/lib/courses/uploads";

export const PUT = route(
  z.object({ courseId: z.uuid(), path: pathSchema }),
  (actor, named, request) => receiveUpload(actor, { ...named, ...rawBody(request) }),
);

import { route } from "@/app/_server/route";
import { pathSchema, rawBody } from "@/app/_server/sending";
import { whoseInput } from "@/lib/hand-in/access";
import { parkFile } from "@/lib/hand-in/own-files";

export const PUT = route(whoseInput.extend({ path: pathSchema }), (actor, named, request) =>
  parkFile(actor, { ...named, ...rawBody(request) }),
);

import { z } from "zod";
import { parseInput } from "@/app/_server/failure";
import { route } from "@/app/_server/route";
import { pathSchema, rawBody } from "@/app/_server/sending";
import { whoseInput } from "@/lib/hand-in/access";
import { handIn } from "@/lib/hand-in/hand-in";
import { ownFilesInput, parkFile } from "@/lib/hand-in/own-files";

const input = whoseInput
  .extend({ uploads: z.string().optional(), path: pathSchema.optional() })
  .refine(({ uploads, path }) => !(uploads && path), "Give ?uploads= or ?path=, not both.");

/**
 * With `?uploads=`, hands in parked files as of the request's arrival. They are named in the address,
 * as a body could be held back until after a deadline. With `?path=` the body is the one file, and
 * the time is that of its last byte.
 */
export const PUT: ReturnType<typeof route> = (request, context) => {
  const arrivedAt = new Date();
  return route(input, async (actor, { uploads, path, ...whose }) => {
    if (path === undefined) {
      const uploadIds = uploads ? uploads.split(",") : [];
      return handIn(actor, parseInput(ownFilesInput, { ...whose, uploadIds }), arrivedAt);
    }
    const { id, receivedAt } = await parkFile(actor, { ...whose, path, ...rawBody(request) });
    return handIn(actor, { ...whose, uploadIds: [id] }, receivedAt);
  })(request, context);
};

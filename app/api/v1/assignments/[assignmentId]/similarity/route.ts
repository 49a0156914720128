import { z } from "zod";
import { route } from "@/app/_server/route";
import { getPair } from "@/lib/similarity/get-pair";
import { getSimilarity } from "@/lib/similarity/get-similarity";

const input = z
  .object({ assignmentId: z.uuid(), a: z.uuid().optional(), b: z.uuid().optional() })
  .refine(({ a, b }) => !a === !b, "Give both of a pair's submissions, a and b.");

/** The ranking or, with `a` and `b`, that one pair. */
export const GET = route(input, (actor, { assignmentId, a, b }) =>
  a && b ? getPair(actor, { assignmentId, a, b }) : getSimilarity(actor, assignmentId),
);

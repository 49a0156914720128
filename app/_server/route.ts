import type { z } from "zod";
import type { Actor } from "@/lib/auth/actor";
import { type Failure, failureOf, parseInput, signedInActor } from "./failure";

const STATUS: Record<Failure["code"], number> = {
  invalid: 400,
  signed_out: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  internal: 500,
};

/** The same as `action`, for a route. The input is the query and the path's parameters. */
export function route<S extends z.ZodType>(
  schema: S,
  handle: (actor: Actor, input: z.output<S>, request: Request) => Promise<unknown>,
) {
  return async (request: Request, context: { params: Promise<object> }): Promise<Response> => {
    let response: Response;
    try {
      const actor = await signedInActor();
      const query = Object.fromEntries(new URL(request.url).searchParams);
      const input = parseInput(schema, { ...query, ...(await context.params) });
      const result = await handle(actor, input, request);
      response = result instanceof Response ? result : Response.json(result);
    } catch (thrown) {
      const error = failureOf(thrown);
      response = Response.json({ error }, { status: STATUS[error.code] });
    }
    response.headers.set("Cache-Control", "private, no-store");
    return response;
  };
}

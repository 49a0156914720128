import type { z } from "zod";
import type { Actor } from "@/lib/auth/actor";
import { type Failure, failureOf, parseInput, signedInActor } from "./failure";

/** Errors are returned, as Next hides the message of one that is thrown. */
export type Answer<T> = { data: T } | { error: Failure };

export function publicAction<S extends z.ZodType, T>(
  schema: S,
  work: (input: z.output<S>) => Promise<T>,
) {
  return async (input: z.input<S>): Promise<Answer<T>> => {
    try {
      return { data: await work(parseInput(schema, input)) };
    } catch (error) {
      return { error: failureOf(error) };
    }
  };
}

/** Finds the actor, parses the input, calls the use case and maps its errors. */
export const action = <S extends z.ZodType, T>(
  schema: S,
  useCase: (actor: Actor, input: z.output<S>) => Promise<T>,
) => publicAction(schema, async (input) => useCase(await signedInActor(), input));

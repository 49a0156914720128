import type { z } from "zod";
import type { Actor } from "@/lib/auth/actor";
import { type ErrorCode, hasErrorCode, UserError } from "@/lib/errors";
import { StoreError } from "@/lib/storage/content";
import { currentActor } from "./auth";

export type Failure = { code: ErrorCode | "signed_out" | "internal"; message: string };

class SignedOut extends Error {}

export async function signedInActor(): Promise<Actor> {
  const actor = await currentActor();
  if (!actor) throw new SignedOut();
  return actor;
}

export function parseInput<S extends z.ZodType>(schema: S, input: unknown): z.output<S> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new UserError([...new Set(parsed.error.issues.map(({ message }) => message))].join(" "));
}

/** What the browser is told about an error. Only a refusal's own words are passed on. */
export function failureOf(error: unknown): Failure {
  if (error instanceof UserError) return { code: error.code, message: error.message };
  if (error instanceof SignedOut)
    return { code: "signed_out", message: "You are signed out. Sign in again." };
  console.error(error);
  if (error instanceof StoreError) {
    const message = "The server's file store failed. Try again; its log has the details.";
    return { code: "internal", message };
  }
  const message = hasErrorCode(error, "ENOSPC")
    ? "The server's disk is full, so that was not saved."
    : "Something went wrong on the server. Try again; its log has the details.";
  return { code: "internal", message };
}

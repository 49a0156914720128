import pRetry from "p-retry";
import type { z } from "zod";
import { LmsError } from "@/lib/integrations/lms/error";
import { send, textOf } from "@/lib/integrations/lms/http";
import { errorIn, type Quote, strangeReply } from "./faults";

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** One POST to one of Moodle's scripts, whose errors come with HTTP 200. */
export async function post(address: string, init: RequestInit, quote: Quote): Promise<unknown> {
  const response = await send(address, { ...init, method: "POST" });
  const text = await textOf(response);
  const reply = parseJson(text);
  const error = errorIn(reply, quote);
  if (error && response.status < 500) throw error;
  if (!response.ok || reply === undefined) throw strangeReply(response, text, quote);
  return reply;
}

export function understand<T>(schema: z.ZodType<T>, reply: unknown, request: string): T {
  const parsed = schema.safeParse(reply);
  if (parsed.success) return parsed.data;
  const place = parsed.error.issues[0]?.path.join(".") || "its top level";
  throw new LmsError(
    "refused",
    `Moodle's reply to ${request} is not as expected, at ${place}. Markbook is written for Moodle 4.5.`,
  );
}

/** Only for what is harmless to do twice. */
export const patiently = <T>(attempt: () => Promise<T>, signal?: AbortSignal): Promise<T> =>
  pRetry(attempt, {
    retries: 2,
    minTimeout: 200,
    factor: 3,
    signal,
    shouldRetry: ({ error }) => error instanceof LmsError && error.fault === "unavailable",
  });

/** Asks once for all callers, and again only after a failure. */
export function shared<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => {
    loading ??= load().catch((error) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
}

import type { AiSettings } from "@/lib/settings";

/** `schema` is the JSON Schema that the reply must follow. */
export type Chat = { system: string; user: string; schema: Record<string, unknown> };

export type RequestBody = ReturnType<typeof requestBody>;

/** All that is sent to `/chat/completions`. */
export const requestBody = (
  { model, replyTokens }: Pick<AiSettings, "model" | "replyTokens">,
  { system, user, schema }: Chat,
) => ({
  model,
  messages: [
    { role: "system" as const, content: system },
    { role: "user" as const, content: user },
  ],
  response_format: {
    type: "json_schema" as const,
    json_schema: { name: "suggestion", strict: true, schema },
  },
  max_completion_tokens: replyTokens,
});

/** For what a server wraps the messages in. */
const TEMPLATE_TOKENS = 200;
/** Fewer than in English prose, as code and numbers take more tokens. */
const BYTES_PER_TOKEN = 3;

const bytesIn = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

/** A token is at least a byte, so this holds whatever the model's tokeniser. */
export const mostTokens = (body: RequestBody): number =>
  bytesIn(body) + TEMPLATE_TOKENS + body.max_completion_tokens;

/** A reply that never came is taken to have been as long as it may be. */
export function estimateTokens(body: RequestBody, reply?: string): number {
  const written = reply === undefined ? Infinity : bytesIn(reply) / BYTES_PER_TOKEN;
  return Math.ceil(bytesIn(body) / BYTES_PER_TOKEN + Math.min(written, body.max_completion_tokens));
}

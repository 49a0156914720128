import { z } from "zod";
import { type Cause, type Outcome, quoting, type Usage } from "./outcome";
import { estimateTokens, type RequestBody } from "./request";

const tokens = z.int().min(0).max(100_000_000).catch(0);

const usageSchema = z.object({
  usage: z.object({ prompt_tokens: tokens, completion_tokens: tokens, total_tokens: tokens }),
});

const choiceSchema = z.object({
  finish_reason: z.string().nullish(),
  message: z.object({ content: z.string().nullish(), refusal: z.string().nullish() }),
});

const completionSchema = z.object({ choices: z.array(choiceSchema) });

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Some servers report zeros, which would let a batch run past any cap. */
function reportedUsage(json: unknown): Usage | undefined {
  const { usage } = usageSchema.safeParse(json).data ?? {};
  const used = usage && Math.max(usage.total_tokens, usage.prompt_tokens + usage.completion_tokens);
  return used ? { tokens: used, count: "reported" } : undefined;
}

/** Reads the body of a successful response. `hide` takes the key out of whatever it says. */
export function readCompletion(
  text: string,
  body: RequestBody,
  hide: (text: string) => string,
): Outcome {
  const json = parseJson(text);
  const choice = completionSchema.safeParse(json).data?.choices[0];
  const { content, refusal } = choice?.message ?? {};
  const isCut = choice?.finish_reason === "length";
  const usage = reportedUsage(json) ?? {
    tokens: estimateTokens(body, isCut ? undefined : (content ?? refusal ?? text)),
    count: "estimated",
  };
  const failed = (cause: Cause, message: string) => ({ usage, fault: { cause, message } });
  if (!choice) return failed("malformed", "The endpoint's reply is not a chat completion.");
  if (refusal) return failed("refusal", `The model refused.${quoting(hide(refusal))}`);
  if (choice.finish_reason === "content_filter") {
    return failed("refusal", "The endpoint's content filter stopped the reply.");
  }
  if (isCut) {
    const limit = `${body.max_completion_tokens} tokens (MARKBOOK_AI_REPLY_TOKENS)`;
    return failed("truncated", `The reply was cut off at its limit of ${limit}.`);
  }
  return content ? { usage, content: hide(content) } : failed("malformed", "The reply is empty.");
}

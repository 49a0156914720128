import { type Fault, quoting } from "./outcome";

/** An error response. `said` is its message, without the key. */
export type Refused = {
  status: number;
  headers?: Headers;
  code?: string | null;
  param?: string | null;
  said: string;
};

/** `Retry-After` is seconds or a date. OpenAI adds a finer header of its own. */
export function retryAfterMs(headers: Headers | undefined, now: number): number | undefined {
  const after = headers?.get("retry-after") ?? "";
  const waits = [
    Number.parseFloat(headers?.get("retry-after-ms") ?? ""),
    /^[\d.-]+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - now,
  ];
  const wait = waits.find(Number.isFinite);
  return wait === undefined ? undefined : Math.max(0, wait);
}

const NO_SUCH_MODEL = /\b(invalid|unknown) model\b|\bmodel\b.{0,220}(not found|not exist)/i;
const OUR_OPTIONS = /response_format|json_schema|max_completion_tokens/;
const TOO_LONG = /context.(length|window|size)/i;

/** Why no request would work, if that is so. */
function setupFault({ status, code, param, said }: Refused, model: string): string | undefined {
  // The message is left out, as it may quote a part of the key.
  if (status === 401 || status === 403) {
    return `The endpoint refused the key (${status}). An administrator must check MARKBOOK_AI_KEY, and that it may use ${model}.`;
  }
  if (status === 402 || code === "insufficient_quota") {
    return `The endpoint's account has no credit left (${status}).`;
  }
  if (status < 400) {
    return `The endpoint redirects (${status}), and answers are sent nowhere else. An administrator must correct MARKBOOK_AI_URL.`;
  }
  const isBadRequest = status === 400 || status === 422;
  const isUnknown = code === "model_not_found" || (isBadRequest && NO_SUCH_MODEL.test(said));
  if (status === 404 || status === 405 || isUnknown) {
    return `The endpoint has no model ${model} at that address (${status}). An administrator must check MARKBOOK_AI_MODEL and MARKBOOK_AI_URL.${quoting(said)}`;
  }
  if (isBadRequest && OUR_OPTIONS.test(`${param} ${said}`) && !TOO_LONG.test(`${code} ${said}`)) {
    return `The endpoint does not take structured output or the limit on replies (${status}).${quoting(said)}`;
  }
  return undefined;
}

export function readStatus(refused: Refused, model: string, now: number): Fault {
  const { status, headers, said } = refused;
  const setup = setupFault(refused, model);
  if (setup) return { cause: "setup", message: setup };
  const told = (what: string) => `The endpoint ${what} (${status}).${quoting(said)}`;
  const wait = { retryAfterMs: retryAfterMs(headers, now) };
  if (status === 429)
    return { cause: "rate_limit", message: told("is limiting requests"), ...wait };
  if ([408, 504].includes(status)) return { cause: "timeout", message: told("timed out"), ...wait };
  if (status >= 500) return { cause: "unavailable", message: told("failed"), ...wait };
  return { cause: "rejected", message: told("rejected the request") };
}

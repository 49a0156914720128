import OpenAI, { APIConnectionTimeoutError, APIError } from "openai";
import type { AiSettings } from "@/lib/settings";
import { NOTHING_USED, type Outcome, type Usage } from "./outcome";
import { readCompletion } from "./read-completion";
import { readStatus } from "./read-status";
import { estimateTokens, type RequestBody } from "./request";

const LARGEST_REPLY_BYTES = 2 * 2 ** 20;
/** Local servers take keys such as "x", and hiding those would garble every reply. */
const SHORTEST_SECRET = 8;
const NEVER_SENT = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$|CERT|CONNECT_TIMEOUT/;

/** The SDK reads OPENAI_* as it is made, and no option turns off its custom headers. */
function withoutSdkVariables<T>(make: () => T): T {
  const hidden = Object.entries(process.env).filter(([name]) => name.startsWith("OPENAI_"));
  for (const [name] of hidden) delete process.env[name];
  try {
    return make();
  } finally {
    Object.assign(process.env, Object.fromEntries(hidden));
  }
}

/** The SDK would read an error's body to its end, and its time limit ends when this returns. */
const boundedFetch: typeof fetch = async (url, options) => {
  const { body, status, headers } = await fetch(url, options);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > LARGEST_REPLY_BYTES) break;
    chunks.push(chunk);
  }
  return new Response(size > 0 ? Buffer.concat(chunks) : null, { status, headers });
};

const sdkFor = ({ url, key, timeoutSeconds }: AiSettings) =>
  new OpenAI({
    baseURL: url,
    // The SDK insists on a key, even where its header is left out.
    apiKey: key ?? "none",
    defaultHeaders: key ? {} : { Authorization: null },
    // Each try must reserve its tokens, so the caller retries.
    maxRetries: 0,
    timeout: timeoutSeconds * 1000,
    logLevel: "off",
    fetch: boundedFetch,
    fetchOptions: { redirect: "manual" },
  });

const without = (text: string, secret: string, instead: string): string =>
  secret.length < SHORTEST_SECRET ? text : text.replaceAll(secret, instead);

function systemCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return "code" in error && typeof error.code === "string" ? error.code : systemCode(error.cause);
}

export type Complete = (body: RequestBody, signal?: AbortSignal) => Promise<Outcome>;

/** Gives a function that makes one request. Whatever goes wrong is an outcome, and never thrown. */
export function languageModel(endpoint: AiSettings): Complete {
  const { url, host, model, key = "", timeoutSeconds } = endpoint;
  const sdk = withoutSdkVariables(() => sdkFor(endpoint));
  // A gateway may have its token in the path.
  const path = new URL(url).pathname.replace(/\/$/, "");
  const hide = (text: string) => without(without(text, key, "(the key)"), path, "(the path)");

  function failed(error: unknown, unknown: Usage): Outcome {
    if (error instanceof APIError && error.status) {
      const { status, headers, code, param } = error;
      const text = hide(error.message).replace(/^\d+ (status code \(no body\))?/, "");
      // A proxy's error page tells a marker nothing, and may name machines behind it.
      const said = text.trimStart().startsWith("<") ? "" : text;
      const fault = readStatus({ status, headers, code, param, said }, model, Date.now());
      return { fault, usage: fault.cause === "timeout" ? unknown : NOTHING_USED };
    }
    const code = systemCode(error);
    if (code && NEVER_SENT.test(code)) {
      const message = `${host} cannot be reached (${code}).`;
      return { usage: NOTHING_USED, fault: { cause: "unavailable", message } };
    }
    if (error instanceof APIConnectionTimeoutError) {
      const message = `No reply came within ${timeoutSeconds} s (MARKBOOK_AI_TIMEOUT).`;
      return { usage: unknown, fault: { cause: "timeout", message } };
    }
    const message = `The connection to ${host} broke${code ? ` (${code})` : ""}.`;
    return { usage: unknown, fault: { cause: "unavailable", message } };
  }

  return async (body, signal) => {
    try {
      const response = await sdk.chat.completions.create(body, { signal }).asResponse();
      return readCompletion(await response.text(), body, hide);
    } catch (error) {
      return failed(error, { tokens: estimateTokens(body), count: "estimated" });
    }
  };
}

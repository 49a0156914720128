import { LmsError } from "../lms/error";

const MAX_QUOTED = 300;

export class Throttled extends LmsError {
  constructor() {
    super("unavailable", "Canvas is limiting this token's requests. Try again in a few minutes.");
  }
}

export class NotFound extends LmsError {
  constructor() {
    super("refused", "Canvas cannot find it. It may have been deleted, or the address is wrong.");
  }
}

export function jsonIn(text: string): unknown {
  try {
    // Older sites guard JSON with this prefix.
    return JSON.parse(text.replace(/^while\(1\);/, ""));
  } catch {
    return undefined;
  }
}

/** Canvas nests its messages in several ways, some under the name of the field at fault. */
function messagesIn(value: unknown, depth = 0): string[] {
  if (typeof value === "string") return [value];
  if (typeof value !== "object" || value === null || depth > 4) return [];
  if ("message" in value && typeof value.message === "string") {
    return ["attribute" in value ? `${value.attribute} ${value.message}` : value.message];
  }
  const inner = "errors" in value ? [value.errors] : Object.values(value);
  return inner.flatMap((each) => messagesIn(each, depth + 1));
}

/** Canvas's own words, short and fit to store: they may echo the token or a signed address. */
export function reasonIn(reply: unknown, token: string): string {
  const said = messagesIn(reply).join("; ");
  return said
    .replaceAll(token, "…")
    .replaceAll(encodeURIComponent(token), "…")
    .slice(0, MAX_QUOTED)
    .replace(/https?:\/\/\S+/g, "…")
    .replace(/[\p{Cc}\s]+/gu, " ")
    .toWellFormed()
    .replace(/\.$/, "");
}

/** What a failure on the site itself means. A 401 is also Canvas's word for a lack of permission. */
export function refusalOf({ status, headers }: Response, text: string, token: string): LmsError {
  if (status === 429 || (status === 403 && text.includes("Rate Limit Exceeded"))) {
    return new Throttled();
  }
  if (status >= 500 || status === 408) {
    return new LmsError("unavailable", `Canvas is not available (HTTP ${status}).`);
  }
  if (status === 404) return new NotFound();
  const reason = reasonIn(jsonIn(text), token);
  const blamesToken =
    headers.has("www-authenticate") || /(invalid|expired) access token/i.test(reason);
  if (status === 401 && blamesToken && !/scopes/i.test(reason)) {
    const message =
      "Canvas no longer accepts the token: it has expired, was revoked or is mistyped.";
    return new LmsError("token", `${message} Make a new one under Account → Settings in Canvas.`);
  }
  return new LmsError("refused", `Canvas refused: ${reason || `HTTP ${status}`}.`);
}

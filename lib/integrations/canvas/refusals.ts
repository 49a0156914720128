import { LmsError } from "../lms/error";

const MAX_QUOTED = 300;

export class Throttled extends LmsError {
  constructor() {
    super("unavailable", "Canvas is limiting this token's requests. Try again in a few minutes.");
  }
}

/** The site has no such route or record, or the token's scopes leave it out. */
export class Lacking extends LmsError {
  /** A 404 may as well come from a site that is no Canvas at all. */
  readonly isFromCanvas: boolean;

  constructor(message: string, isFromCanvas: boolean) {
    super("refused", message);
    this.isFromCanvas = isFromCanvas;
  }
}

export const notFound = (isFromCanvas = true) =>
  new Lacking(
    "Canvas cannot find it. It may have been deleted, or the address is wrong.",
    isFromCanvas,
  );

/** For a read that there is a way round. */
export function unlessLacking(error: unknown): undefined {
  if (!(error instanceof Lacking)) throw error;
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
  const reply = jsonIn(text);
  if (status === 404) return notFound(reply !== undefined);
  const reason = reasonIn(reply, token);
  if (/scopes/i.test(reason)) return new Lacking(`Canvas refused: ${reason}.`, true);
  if (status === 401 && (headers.has("www-authenticate") || /token/i.test(reason))) {
    const message =
      "Canvas no longer accepts the token: it has expired, was revoked or is mistyped.";
    return new LmsError("token", `${message} Make a new one under Account → Settings in Canvas.`);
  }
  return new LmsError("refused", `Canvas refused: ${reason || `HTTP ${status}`}.`);
}

import LinkHeader from "http-link-header";
import pRetry from "p-retry";
import { z } from "zod";
import { LmsError } from "../lms/error";
import { isOnSite, send, textOf } from "../lms/http";
import type { LmsAccess } from "../lms/types";
import { jsonIn, reasonIn, refusalOf, Throttled } from "./refusals";

const THROTTLE_RETRIES = 6;
const MAX_REDIRECTS = 5;
const MAX_PAGES = 1000;

/** The first wait when throttled, or for a job of Canvas's. Each later one is longer. */
export type Pace = { firstWaitMs: number };

/** A list is sent as repeated fields. Null is sent empty, and undefined not at all. */
export type Fields = Record<string, string | number | boolean | string[] | null | undefined>;

const encode = (fields: Fields) =>
  new URLSearchParams(
    Object.entries(fields).flatMap(([name, value]) =>
      value === undefined ? [] : [value].flat().map((each) => [name, String(each ?? "")]),
    ),
  );

const refusalSchema = z.object({ errors: z.unknown() });

export const isRedirect = ({ status }: Response) => status >= 300 && status < 400;

export class CanvasClient {
  readonly access: LmsAccess;
  readonly pace: Pace;

  constructor(access: LmsAccess, pace: Pace) {
    this.access = access;
    this.pace = pace;
  }

  /** An address that Canvas gave, once it is known to be fit to visit. */
  resolve(address: string | null, base: string | URL = `${this.access.url}/`): URL {
    const url = address ? URL.parse(address, base) : null;
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
      throw new LmsError("refused", "Canvas gave an address that cannot be used.");
    }
    if (url.protocol === "http:" && new URL(this.access.url).protocol === "https:") {
      throw new LmsError("refused", `Canvas pointed to ${url.host} without encryption (http).`);
    }
    return url;
  }

  /**
   * The only place where the token is added. A throttled request was not carried out, so it is
   * repeated. Nothing else is: a write whose reply was lost may have been.
   */
  async request(url: URL, init: RequestInit = {}): Promise<Response> {
    const { token, signal } = this.access;
    if (!isOnSite(this.access.url, url)) {
      throw new LmsError("refused", `Canvas pointed to ${url.host}, where the token may not go.`);
    }
    if (!/^[!-~]+$/.test(token)) {
      throw new LmsError("token", "That is not a Canvas token: it is empty or has odd characters.");
    }
    const accept = "application/json+canvas-string-ids";
    const headers = { ...init.headers, accept, authorization: `Bearer ${token}` };
    const attempt = async () => {
      const response = await send(url, { ...init, headers, signal });
      if (response.status < 400) return response;
      throw refusalOf(response, await textOf(response), token);
    };
    return pRetry(attempt, {
      ...{ retries: THROTTLE_RETRIES, minTimeout: this.pace.firstWaitMs, randomize: true, signal },
      shouldRetry: ({ error }) => error instanceof Throttled,
    });
  }

  /** Follows redirects. With `anywhere` they may leave the site, and the token then stays behind. */
  async visit(start: URL, { anywhere = false } = {}): Promise<Response> {
    let url = start;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const response =
        anywhere && !isOnSite(this.access.url, url)
          ? await send(url, { signal: this.access.signal })
          : await this.request(url);
      if (!isRedirect(response)) return response;
      await response.body?.cancel();
      url = this.resolve(response.headers.get("location"), url);
    }
    throw new LmsError("refused", "Canvas keeps redirecting the request.");
  }

  async parse<T>(response: Response, schema: z.ZodType<T>): Promise<T> {
    const text = await textOf(response);
    const json = response.status === 204 ? null : jsonIn(text);
    if (json === undefined || isRedirect(response)) {
      const { host } = new URL(this.access.url);
      throw new LmsError("refused", `${host} did not answer as Canvas does. Check its address.`);
    }
    const parsed = schema.safeParse(json);
    if (parsed.success) return parsed.data;
    const reason = reasonIn(refusalSchema.safeParse(json).data?.errors, this.access.token);
    if (reason) throw new LmsError("refused", `Canvas refused: ${reason}.`);
    const field = parsed.error.issues[0]?.path.findLast((part) => typeof part === "string");
    const where = field && /^\w{1,30}$/.test(field) ? `, at “${field}”` : "";
    throw new LmsError("refused", `Canvas's reply is not in the form that was expected${where}.`);
  }

  api(path: string, query: Fields = {}): URL {
    const url = new URL(`${this.access.url}/api/${path}`);
    url.search = encode(query).toString();
    return url;
  }

  async get<T>(path: string, schema: z.ZodType<T>, query?: Fields): Promise<T> {
    return this.parse(await this.visit(this.api(`v1/${path}`, query)), schema);
  }

  /** Every page, or an error: half a roster would look like students who have left. */
  async list<T>(path: string, item: z.ZodType<T>, query?: Fields): Promise<T[]> {
    const items: T[] = [];
    const seen = new Set<string>();
    let url = this.api(`v1/${path}`, { ...query, per_page: 100 });
    while (!seen.has(url.href) && seen.size < MAX_PAGES) {
      seen.add(url.href);
      const response = await this.visit(url);
      items.push(...(await this.parse(response, z.array(item))));
      const next = nextPageOf(response);
      if (next === undefined) return items;
      url = this.resolve(next, url);
    }
    throw new LmsError("refused", "Canvas's pages of a list never end.");
  }

  async write<T>(method: string, path: string, fields: Fields, schema: z.ZodType<T>): Promise<T> {
    const response = await this.request(this.api(`v1/${path}`), { method, body: encode(fields) });
    return this.parse(response, schema);
  }
}

function nextPageOf({ headers }: Response): string | undefined {
  try {
    return LinkHeader.parse(headers.get("link") ?? "").rel("next")[0]?.uri;
  } catch {
    throw new LmsError("refused", "Canvas's link to the next page of a list cannot be read.");
  }
}

/** For a path. Anything but digits could name another resource. */
export function checkedId(id: string): string {
  if (/^\d{1,20}$/.test(id)) return id;
  throw new LmsError("refused", "A Canvas id is a whole number.");
}

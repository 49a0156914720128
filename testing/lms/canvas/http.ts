import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import type { Site } from "./site";

export type Asked = { method: string; url: URL; headers: IncomingHttpHeaders; body: Buffer };

/** With `hangUp` the connection is dropped instead. */
export type Reply = {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
  hangUp?: boolean;
};

/** `params` are the query's and the form's. `ids` are the path's. */
export type Call = Asked & { site: Site; params: URLSearchParams; ids: Record<string, string> };
export type Route = [method: string, path: string, handle: (call: Call) => Reply];

export class Refusal extends Error {
  readonly reply: Reply;

  constructor(status: number, body: unknown) {
    super("Refused");
    this.reply = { status, body };
  }
}

export const invalid = (field: string, message: string) =>
  new Refusal(400, { errors: { [field]: [{ attribute: field, type: "invalid", message }] } });

export function existing<T>(value: T | undefined | false): T {
  if (value !== undefined && value !== false) return value;
  throw new Refusal(404, { errors: [{ message: "The specified resource does not exist." }] });
}

/** Canvas says 401 for a lack of permission too. Only a bad token has `WWW-Authenticate`. */
export function permit(isAllowed: boolean): void {
  if (isAllowed) return;
  const errors = [{ message: "user not authorized to perform that action" }];
  throw new Refusal(401, { status: "unauthorized", errors });
}

export const includes = ({ params }: Call, what: string) =>
  params.getAll("include[]").includes(what);

export function paged({ url }: Call, items: unknown[]): Reply {
  const size = Math.min(Number(url.searchParams.get("per_page")) || 10, 100);
  // Opaque, as Canvas's bookmarks are, so that a client cannot count pages by itself.
  const start = Number.parseInt(url.searchParams.get("page")?.split("bookmark:")[1] ?? "0", 36);
  const link = (rel: string, from: number) => {
    const target = new URL(url);
    target.searchParams.set("page", `bookmark:${from.toString(36)}`);
    return `<${target}>; rel="${rel}"`;
  };
  const next = start + size < items.length ? [link("next", start + size)] : [];
  const links = [link("current", start), ...next, link("first", 0)].join(",");
  const name = ["Link", "link", "LINK"][(start / size) % 3] ?? "Link";
  return { headers: { [name]: links }, body: items.slice(start, start + size) };
}

/** Ids are bare 64-bit numbers unless strings were asked for. */
function jsonFor({ headers }: Asked, body: unknown): string {
  const json = JSON.stringify(body).replace(/(T\d\d:\d\d:\d\d)\.\d{3}Z"/g, '$1Z"');
  if (headers.accept?.includes("canvas-string-ids")) return json;
  return json.replace(/"(\d{18})"/g, "$1");
}

export async function listen(answer: (asked: Asked) => Reply | Promise<Reply>) {
  const server = createServer(async (request, response) => {
    const { method = "GET", headers } = request;
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const asked = { method, headers, body, url: new URL(`${url}${request.url}`) };
    const reply = await answer(asked);
    if (reply.hangUp) return void request.socket.destroy();
    const content = reply.body ?? "";
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    const type = isRaw ? "text/plain" : "application/json; charset=utf-8";
    response.writeHead(reply.status ?? 200, { "Content-Type": type, ...reply.headers });
    response.end(isRaw ? content : jsonFor(asked, content));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url: string = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = async () => {
    if (!server.listening) return;
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
  };
  return { url, close };
}

function idsIn(pattern: string, path: string): Record<string, string> | undefined {
  const match = new RegExp(`^${pattern.replace(/:(\w+)/g, "(?<$1>\\d+)")}$`).exec(path);
  return match ? { ...match.groups } : undefined;
}

export function dispatch(site: Site, routes: Route[], asked: Asked): Reply {
  const isForm = asked.headers["content-type"]?.includes("x-www-form-urlencoded");
  const form = new URLSearchParams(isForm && asked.method !== "GET" ? String(asked.body) : "");
  const params = new URLSearchParams([...asked.url.searchParams, ...form]);
  try {
    for (const [method, pattern, handle] of routes) {
      const ids = method === asked.method && idsIn(pattern, asked.url.pathname);
      if (!ids) continue;
      existing(ids.course === undefined || ids.course === site.courseId);
      return handle({ ...asked, site, params, ids });
    }
    return {
      status: 404,
      headers: { "Content-Type": "text/html" },
      body: "<h1>Page Not Found</h1>",
    };
  } catch (error) {
    if (error instanceof Refusal) return error.reply;
    throw error;
  }
}

export const COURSE = "/api/v1/courses/:course";
export const ASSIGNMENT = `${COURSE}/assignments/:assignment`;

export const assignmentIn = ({ site, ids }: Call) =>
  existing(site.assignments.get(ids.assignment ?? ""));

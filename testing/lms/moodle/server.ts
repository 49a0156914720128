import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { MoodleException, type PhpArray, parseFields } from "./php";
import { pluginFile, restServer, tokenScript, uploadScript } from "./scripts";
import type { Site } from "./state";

const ROOT = "/learn/moodle";
const REST = "/webservice/rest/server.php";
const FILES = "/webservice/pluginfile.php/";

export type Reply = { status?: number; headers?: Record<string, string>; body: string | Buffer };

/** `name` is the web-service function, or else the script: `upload`, `pluginfile` or `token`. */
export type Received = { name: string; path: string; params: PhpArray };

/** Stands in front of the site as a proxy would. `pass` asks the site itself. */
export type Interceptor = (request: Received, pass: () => Reply) => Reply;

type Upload = { name: string; bytes: Buffer };

const html = (status: number, title: string): Reply => ({
  status,
  headers: { "content-type": "text/html" },
  body: `<!DOCTYPE html><html><head><title>${title}</title></head><body>${title}</body></html>`,
});

const json = (value: unknown, type = "application/json"): Reply => ({
  headers: { "content-type": `${type}; charset=utf-8` },
  body: JSON.stringify(value).replaceAll("/", "\\/"),
});

/** Any other kind of body, JSON included, leaves `$_POST` empty. */
async function readForm(request: IncomingMessage, url: URL) {
  const [type, body] = [request.headers["content-type"] ?? "", await buffer(request)];
  const [fields, uploads]: [[string, string][], Map<string, Upload>] = [
    [...url.searchParams],
    new Map(),
  ];
  if (/^(multipart\/form-data|application\/x-www-form-urlencoded)/.test(type)) {
    const form = await new Response(body, { headers: { "content-type": type } }).formData();
    for (const [key, value] of form) {
      if (typeof value === "string") fields.push([key, value]);
      else uploads.set(key, { name: value.name, bytes: Buffer.from(await value.arrayBuffer()) });
    }
  }
  return { fields, uploads: [...uploads.values()] };
}

function route(site: Site, { path, params }: Received, uploads: Upload[]): Reply {
  if (path === REST) {
    if (!site.settings.webServices) return { status: 403, body: "" };
    if (params.moodlewsrestformat === "json") return json(restServer(site, params));
    return { headers: { "content-type": "application/xml" }, body: "<?xml?><RESPONSE/>" };
  }
  if (path === "/login/token.php") return json(tokenScript(site, params));
  if (path === "/webservice/upload.php") {
    return json(uploadScript(site, params, uploads), "text/plain");
  }
  const file = path.startsWith(FILES) && pluginFile(site, params, path.slice(FILES.length));
  if (!file) return html(404, "Not found");
  const disposition = `attachment; filename="${encodeURIComponent(file.filename)}"`;
  return { headers: { "content-disposition": disposition }, body: file.bytes };
}

function answer(site: Site, received: Received, uploads: Upload[]): Reply {
  try {
    return route(site, received, uploads);
  } catch (error) {
    if (!(error instanceof MoodleException)) throw error;
    const { exception, errorcode, message } = error;
    if (received.path === REST) return json({ exception, errorcode, message });
    return json({ error: message, errorcode, stacktrace: null, debuginfo: null });
  }
}

export async function serve(site: Site) {
  const requests: Received[] = [];
  let interceptor: Interceptor | undefined;

  async function replyTo(request: IncomingMessage): Promise<Reply | "lost"> {
    const url = new URL(request.url ?? "/", site.url);
    const { fields, uploads } = await readForm(request, url);
    if (!url.pathname.startsWith(`${ROOT}/`)) return html(404, "Not found");
    const path = url.pathname.slice(ROOT.length);
    const params = parseFields(fields, site.settings.maxInputVars);
    const name = String(params.wsfunction ?? /(\w+)\.php/.exec(path)?.[1]);
    const received = { name, path, params };
    requests.push(received);
    if (site.gradesLeft <= 0) return html(503, "Service Unavailable");
    const pass = () => answer(site, received, uploads);
    const reply = interceptor ? interceptor(received, pass) : pass();
    return site.gradesLeft <= 0 ? "lost" : reply;
  }

  const server = createServer(async (request, response) => {
    const reply = await replyTo(request).catch((error): Reply => html(500, String(error)));
    if (reply === "lost") response.destroy();
    else response.writeHead(reply.status ?? 200, reply.headers).end(reply.body);
  });
  // A test that is starved of the processor must not find its idle connection closed.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  site.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${ROOT}`;

  return {
    /** Everything that the site has been asked, oldest first. */
    requests,
    intercept(next?: Interceptor): void {
      interceptor = next;
    },
    async close(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

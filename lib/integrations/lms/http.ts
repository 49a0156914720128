import { LmsError } from "./error";

const REPLY_SECONDS = 120;
const MAX_REPLY_MB = 64;

/** Whether a token for the site may go to this address. */
export function isOnSite(siteUrl: string, address: string | URL): boolean {
  const [site, target] = [new URL(siteUrl), URL.parse(address.toString())];
  const root = site.pathname.replace(/\/?$/, "/");
  return target?.origin === site.origin && `${target.pathname}/`.startsWith(root);
}

/** Node's own message may quote the address, and with it a token. */
export function unreachable(address: string | URL, error: unknown): LmsError {
  const cause = error instanceof Error ? error.cause : undefined;
  const code = cause instanceof Error && "code" in cause ? ` (${cause.code})` : "";
  return new LmsError("unavailable", `The connection to ${new URL(address).host} failed${code}.`);
}

/** `fetch`, but no redirect is followed, as that could carry a token elsewhere. */
export async function send(address: string | URL, init: RequestInit): Promise<Response> {
  const slow = new AbortController();
  const timer = setTimeout(() => slow.abort(), REPLY_SECONDS * 1000);
  const signal = AbortSignal.any([slow.signal, ...(init.signal ? [init.signal] : [])]);
  try {
    return await fetch(address, { ...init, redirect: "manual", signal });
  } catch (error) {
    init.signal?.throwIfAborted();
    if (!slow.signal.aborted) throw unreachable(address, error);
    const { host } = new URL(address);
    throw new LmsError("unavailable", `${host} did not answer within ${REPLY_SECONDS} s.`);
  } finally {
    clearTimeout(timer);
  }
}

export async function* chunksOf(response: Response): AsyncGenerator<Uint8Array> {
  try {
    yield* response.body ?? [];
  } catch (error) {
    throw unreachable(response.url, error);
  }
}

export async function textOf(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(response)) {
    size += chunk.length;
    if (size > MAX_REPLY_MB * 2 ** 20) {
      const { host } = new URL(response.url);
      throw new LmsError("refused", `A reply from ${host} is over ${MAX_REPLY_MB} MB.`);
    }
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

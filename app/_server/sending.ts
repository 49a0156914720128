import { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import { z } from "zod";

export const pathSchema = z.string("Name the file with ?path=.").min(1).max(1000);

/** A raw body streams to disk, where a form would be held in memory. Another site cannot send a PUT. */
export const rawBody = ({ body, headers }: Request) => ({
  content: body ? Readable.fromWeb(body as ReadableStream) : Readable.from([]),
  size: headers.has("content-length") ? Number(headers.get("content-length")) : undefined,
});

import { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import { z } from "zod";
import { route } from "@/app/_server/route";
import { receiveUpload } from "@/lib/courses/uploads";

const input = z.object({ courseId: z.uuid(), path: z.string().min(1).max(1000) });

// A raw body streams to disk, where a form would be held in memory. Another site cannot send a PUT.
export const PUT = route(input, (actor, named, { body, headers }) =>
  receiveUpload(actor, {
    ...named,
    content: body ? Readable.fromWeb(body as ReadableStream) : Readable.from([]),
    size: headers.has("content-length") ? Number(headers.get("content-length")) : undefined,
  }),
);

import { z } from "zod";
import type { NamedBytes } from "@/lib/notebook/types";
import { LmsError } from "../lms/error";
import { chunksOf, send } from "../lms/http";
import type { LmsFile } from "../lms/types";
import { type CanvasClient, isRedirect } from "./client";
import { idSchema } from "./replies";

const ticketSchema = z.object({
  upload_url: z.string(),
  upload_params: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])),
});

const TYPES: Record<string, string> = { html: "text/html", pdf: "application/pdf" };

/** The file store never sees the token, so its refusals say nothing about it. */
async function storeFailure(response: Response, what: string): Promise<LmsError> {
  await response.body?.cancel();
  const { status } = response;
  const fault = status >= 500 || status === 429 ? "unavailable" : "refused";
  return new LmsError(fault, `Canvas's file store would not ${what} (HTTP ${status}).`);
}

export async function* download(client: CanvasClient, file: LmsFile): AsyncGenerator<Uint8Array> {
  const response = await client.visit(client.resolve(file.url), { anywhere: true });
  if (!response.ok) throw await storeFailure(response, `give ${file.path}`);
  let size = 0;
  for await (const chunk of chunksOf(response)) {
    size += chunk.length;
    if (size > file.size) break;
    yield chunk;
  }
  if (size !== file.size) {
    const message = `What Canvas sent for ${file.path} is not the ${file.size} bytes that it listed.`;
    throw new LmsError("unavailable", message);
  }
}

/** Gives an id that a comment on this submission can take. Until then nobody sees the file. */
export async function uploadForComment(
  client: CanvasClient,
  submissionPath: string,
  { path: name, bytes }: NamedBytes,
): Promise<string> {
  const type = TYPES[name.split(".").at(-1) ?? ""] ?? "application/octet-stream";
  const about = { name, size: bytes.length, content_type: type };
  const ticket = await client.write(
    "POST",
    `${submissionPath}/comments/files`,
    about,
    ticketSchema,
  );

  const body = new FormData();
  for (const [key, value] of Object.entries(ticket.upload_params)) {
    if (key !== "file") body.append(key, String(value ?? ""));
  }
  body.append("file", new Blob([new Uint8Array(bytes)], { type }), name);
  const store = client.resolve(ticket.upload_url);
  const stored = await send(store, { method: "POST", body, signal: client.access.signal });
  if (!stored.ok && !isRedirect(stored)) throw await storeFailure(stored, `take ${name}`);

  const location = stored.headers.get("location");
  if (location) await stored.body?.cancel();
  const described = location ? await client.visit(client.resolve(location, store)) : stored;
  return (await client.parse(described, z.object({ id: idSchema }))).id;
}

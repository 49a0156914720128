import { Readable } from "node:stream";
import { writeZip } from "@/lib/integrations/zip/write";
import type { NamedBytes } from "@/lib/notebook/types";
import { eachFile, type StoredFile } from "@/lib/storage/files";
import { streamBlob } from "@/lib/storage/store";
import { baseName } from "@/lib/text/paths";
import { safeFileName } from "@/lib/text/words";

/** Always an attachment, and inert if a browser opens it anyway. */
export function download(fileName: string, type: string, body: string | Readable): Response {
  const name = safeFileName(fileName).toWellFormed();
  const ascii = name.replace(/[^\w .()-]/g, "_");
  const encoded = encodeURIComponent(name).replace(
    /['()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return new Response(typeof body === "string" ? body : (Readable.toWeb(body) as ReadableStream), {
    headers: {
      "Content-Type": type,
      "Content-Disposition": `attachment; filename="${ascii}"; filename*=UTF-8''${encoded}`,
      "Content-Security-Policy": "sandbox",
    },
  });
}

export const downloadZip = (
  name: string,
  files: AsyncIterable<NamedBytes> | NamedBytes[],
): Response => download(`${name}.zip`, "application/zip", writeZip(files));

/** One file as it is, and several as a zip. */
export function downloadFiles(name: string, files: StoredFile[]): Response {
  const [file, another] = files;
  if (!file || another) return downloadZip(name, eachFile(files));
  return download(baseName(file.path), "application/octet-stream", streamBlob(file.hash));
}

import { posix } from "node:path";
import { buffer } from "node:stream/consumers";
import { LmsError } from "@/lib/integrations/lms/error";
import { chunksOf, isOnSite, send, textOf } from "@/lib/integrations/lms/http";
import type { LmsFile } from "@/lib/integrations/lms/types";
import type { NamedBytes } from "@/lib/notebook/types";
import type { MoodleClient } from "./client";
import { parseJson, patiently, post, understand } from "./exchange";
import { errorIn, NO_CODE, strangeReply } from "./faults";
import { uploadReply } from "./replies";

/** More than any error that Moodle sends in place of a file. */
const HEAD_BYTES = 64 * 1024;

/** The name that Moodle will give an upload. */
export const storedName = (path: string): string =>
  path.normalize("NFC").replace(/[\p{Cc}&<>"`|':\\]/gu, "");

function addressOf({ url, token, quote }: MoodleClient, file: LmsFile): URL {
  const script = `${url}/webservice/pluginfile.php`;
  const given = file.url.replace(`${url}/pluginfile.php`, () => script);
  if (!isOnSite(script, given)) {
    throw new LmsError(
      "refused",
      `${quote(file.path)} is not among the files of ${url}, so it was not fetched: the token goes nowhere else. If Moodle calls itself by another address, use that one.`,
    );
  }
  const address = new URL(given);
  address.searchParams.set("token", token);
  return address;
}

/** Reads far enough to tell the file from an error, which comes with HTTP 200 as well. */
async function begin(client: MoodleClient, file: LmsFile) {
  const { signal, quote } = client;
  const response = await send(addressOf(client, file), { signal });
  if (!response.ok) {
    const text = await textOf(response);
    if (response.status !== 404) throw strangeReply(response, text, quote);
    throw new LmsError("refused", `${quote(file.path)} is no longer in Moodle. Fetch again.`);
  }
  const rest = chunksOf(response);
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const { done, value } = await rest.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  // A student's file may look like an error, and an error may happen to have the file's size.
  const isAttachment = response.headers.has("content-disposition");
  if (head.length < HEAD_BYTES && !(isAttachment && head.length === file.size)) {
    const error = errorIn(parseJson(head.toString()), quote);
    if (error && (head.length !== file.size || error.errorcode !== NO_CODE)) throw error;
    const isPage = !isAttachment && response.headers.get("content-type")?.includes("html");
    if (isPage && head.length !== file.size) throw strangeReply(response, head.toString(), quote);
  }
  return { head, rest };
}

export async function* download(client: MoodleClient, file: LmsFile): AsyncGenerator<Uint8Array> {
  const beginning = patiently(() => begin(client, file), client.signal);
  const { head, rest } = await client.explained("download", beginning);
  let size = head.length;
  try {
    if (size <= file.size) yield head;
    for await (const chunk of rest) {
      size += chunk.length;
      if (size > file.size) break;
      yield chunk;
    }
  } finally {
    await rest.return(undefined);
  }
  if (size === file.size) return;
  throw new LmsError(
    "unavailable",
    `${client.quote(file.path)} did not arrive with the ${file.size} bytes that Moodle lists. It may have just been replaced: try again.`,
  );
}

export const downloadWhole = async (client: MoodleClient, file: LmsFile): Promise<NamedBytes> => ({
  path: file.path,
  bytes: await buffer(download(client, file)),
});

/** Whether Moodle's files include this one, byte for byte. */
export async function holdsFile(client: MoodleClient, files: LmsFile[], wanted: NamedBytes) {
  const file = files.find(({ path }) => storedName(path) === storedName(wanted.path));
  if (file?.size !== wanted.bytes.length) return false;
  return Buffer.compare((await downloadWhole(client, file)).bytes, wanted.bytes) === 0;
}

/** Puts the files in a new draft area, which nobody else sees, and gives its id. */
export async function uploadDraft(client: MoodleClient, files: NamedBytes[]): Promise<number> {
  const { url, token, signal, quote } = client;
  let itemid = 0;
  for (const { path, bytes } of files) {
    const { dir, base } = posix.parse(storedName(path));
    const body = new FormData();
    body.set("token", token);
    body.set("itemid", String(itemid));
    if (dir) body.set("filepath", `/${dir}/`);
    body.set("file_1", new Blob([Buffer.from(bytes)]), base);
    const sending = post(`${url}/webservice/upload.php`, { body, signal }, quote);
    const [stored] = understand(uploadReply, await client.explained("upload", sending), "upload");
    if ("error" in stored) {
      throw new LmsError("refused", `Moodle did not take ${quote(path)}: ${quote(stored.error)}`);
    }
    itemid = stored.itemid;
  }
  return itemid;
}

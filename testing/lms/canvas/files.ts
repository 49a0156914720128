import { randomUUID } from "node:crypto";
import {
  ASSIGNMENT,
  type Asked,
  assignmentIn,
  type Call,
  existing,
  invalid,
  permit,
  type Reply,
  type Route,
} from "./http";
import { isAssigned, newFile, submissionOf } from "./rules";
import type { Site, StoredFile } from "./site";

export const fileJson = (site: Site, file: StoredFile) => ({
  id: file.id,
  display_name: file.shownAs,
  filename: encodeURIComponent(file.name).replaceAll("%20", "+"),
  size: file.bytes.length,
  "content-type": file.type,
  url: `${site.url}/files/${file.id}/download?download_frd=1`,
});

const fileIn = ({ site, ids }: Call) => existing(site.files.get(ids.file ?? ""));

function announceUpload(call: Call): Reply {
  const { site, params, ids } = call;
  const [assignment, userId = "", name] = [assignmentIn(call), ids.user, params.get("name")];
  permit(site.may.grade && isAssigned(site, assignment, userId));
  if (!name) throw invalid("name", "is required");
  const type = params.get("content_type") ?? "application/octet-stream";
  const file = newFile(site, name, Buffer.alloc(0), type);
  Object.assign(file, { isPending: true, commentOn: submissionOf(assignment, userId) });
  const signed = { key: randomUUID(), Filename: name, acl: "private", Signature: randomUUID() };
  site.uploads.set(signed.key, { file, params: signed });
  return { body: { upload_url: `${site.storageUrl}/upload`, upload_params: signed } };
}

function confirmUpload(call: Call): Reply {
  const file = fileIn(call);
  existing(call.params.get("uuid") === file.verifier);
  file.isPending = false;
  return { body: fileJson(call.site, file) };
}

function redirectToStorage(call: Call): Reply {
  const { id, verifier } = fileIn(call);
  return { status: 302, headers: { Location: `${call.site.storageUrl}/${id}?sig=${verifier}` } };
}

export const fileRoutes: Route[] = [
  ["POST", `${ASSIGNMENT}/submissions/:user/comments/files`, announceUpload],
  ["GET", "/api/v1/files/:file/create_success", confirmUpload],
  ["GET", "/api/v1/files/:file", (call) => ({ body: fileJson(call.site, fileIn(call)) })],
  ["GET", "/files/:file/download", redirectToStorage],
];

const denied = (status: number, why: string) => ({ status, body: `<Error>${why}</Error>` });

async function receive(site: Site, { headers, body }: Asked): Promise<Reply> {
  const parsing = new Response(new Uint8Array(body), {
    headers: { "content-type": headers["content-type"] ?? "" },
  });
  const fields = [...(await parsing.formData().catch(() => []))];
  const [lastName, content] = fields.pop() ?? [];
  if (lastName !== "file" || !(content instanceof Blob)) return denied(400, "file must be last");
  const sent = Object.fromEntries(fields);
  const upload = site.uploads.get(String(sent.key));
  if (!upload || Object.entries(upload.params).some(([name, value]) => sent[name] !== value)) {
    return denied(403, "SignatureDoesNotMatch");
  }
  site.uploads.delete(String(sent.key));
  const { file } = upload;
  file.bytes = Buffer.from(await content.arrayBuffer());
  file.isPending = site.uploadsEndWith !== 201;
  const finish = file.isPending ? `/create_success?uuid=${file.verifier}` : "";
  const Location = `${site.url}/api/v1/files/${file.id}${finish}`;
  return { status: site.uploadsEndWith, headers: { Location } };
}

/** The other host, where files are kept. Like S3, it refuses a second kind of credential. */
export function storage(site: Site, asked: Asked): Reply | Promise<Reply> {
  if (asked.headers.authorization) return denied(400, "Only one auth mechanism allowed");
  if (asked.method === "POST") return receive(site, asked);
  const file = site.files.get(asked.url.pathname.slice(1));
  if (!file || asked.url.searchParams.get("sig") !== file.verifier) return denied(403, "Denied");
  return { headers: { "Content-Type": file.type }, body: file.bytes };
}

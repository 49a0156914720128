import { buffer } from "node:stream/consumers";
import { z } from "zod";
import type { NamedBytes } from "@/lib/notebook/types";
import type { GradePart, OutgoingGrade } from "../lms/types";
import type { Context } from "./context";
import { download, uploadForComment } from "./files";
import {
  type CanvasAttachment,
  type CanvasComment,
  type CanvasSubmission,
  submissionSchema,
} from "./replies";

/** Comments only ever append, so ours ends with this, by which it is found and replaced. */
const SIGNATURE = "(Sent from Markbook)";

const signed = (text: string) => `${text.trim()}\n\n${SIGNATURE}`.trim();
const squeezed = (text: string | null | undefined) => (text ?? "").replace(/\s+/g, " ").trim();

/** Oldest first. A colleague's token may have sent them, but a student's is only a quotation. */
async function oursIn(context: Context, submission: CanvasSubmission): Promise<CanvasComment[]> {
  const candidates = submission.submission_comments.filter(
    ({ comment, author_id }) =>
      squeezed(comment).endsWith(SIGNATURE) && author_id !== submission.user_id,
  );
  if (candidates.length === 0) return [];
  const teammates = (await context.groupOf(submission.user_id))?.members ?? [];
  return candidates
    .filter(({ author_id }) => !teammates.includes(author_id ?? ""))
    .sort((a, b) => Number(BigInt(a.id) - BigInt(b.id)));
}

async function fetchFile({ client }: Context, file: CanvasAttachment): Promise<NamedBytes> {
  const path = file.display_name;
  return { path, bytes: await buffer(download(client, { ...file, path })) };
}

async function holdsFile(context: Context, comment: CanvasComment | undefined, file: NamedBytes) {
  const [held, ...others] = comment?.attachments ?? [];
  if (!held || others.length > 0 || held.size !== file.bytes.length) return false;
  return Buffer.compare((await fetchFile(context, held)).bytes, file.bytes) === 0;
}

export type CommentPlan = {
  /** Whether the newest of ours must be replaced. */
  isStale: boolean;
  ours: CanvasComment[];
  differs: GradePart[];
};

export async function planComment(
  context: Context,
  submission: CanvasSubmission,
  { comment, file }: OutgoingGrade,
): Promise<CommentPlan> {
  if (!comment && !file) return { isStale: false, ours: [], differs: [] };
  const ours = await oursIn(context, submission);
  const newest = ours.at(-1);
  const differs: GradePart[] = [];
  if (comment && squeezed(newest?.comment ?? SIGNATURE) !== squeezed(signed(comment.text))) {
    differs.push("comment");
  }
  if (file && !(await holdsFile(context, newest, file))) differs.push("file");
  const isStale = differs.length > 0;
  // A replacement that was cut short has left the old one behind.
  if (!isStale && ours.length > 1) differs.push(comment ? "comment" : "file");
  return { isStale, ours, differs };
}

async function append(
  context: Context,
  { attempt }: CanvasSubmission,
  { userId, comment, file }: OutgoingGrade,
  replaced: CanvasComment | undefined,
): Promise<void> {
  const path = context.submissionPath(userId);
  const files = file ? [file] : [];
  for (const kept of file ? [] : (replaced?.attachments ?? [])) {
    files.push(await fetchFile(context, kept));
  }
  const text = comment ? signed(comment.text) : (replaced?.comment ?? SIGNATURE);
  if (text === SIGNATURE && files.length === 0) return;
  const fileIds: string[] = [];
  for (const each of files) fileIds.push(await uploadForComment(context.client, path, each));
  const fields = {
    "comment[text_comment]": text,
    "comment[file_ids][]": fileIds,
    // Students see comments attempt by attempt, and open the latest.
    "comment[attempt]": attempt ?? undefined,
  };
  await context.client.write("PUT", path, fields, submissionSchema);
}

/** The new one goes in before the old ones go, so that a student is never left with none. */
export async function sendComment(
  context: Context,
  submission: CanvasSubmission,
  outgoing: OutgoingGrade,
): Promise<void> {
  const { isStale, ours } = await planComment(context, submission, outgoing);
  if (isStale) await append(context, submission, outgoing, ours.at(-1));
  for (const { id } of isStale ? ours : ours.slice(0, -1)) {
    const path = `${context.submissionPath(outgoing.userId)}/comments/${id}`;
    await context.client.write("DELETE", path, {}, z.unknown());
  }
}

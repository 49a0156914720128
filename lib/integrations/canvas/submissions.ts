import { safeFileName } from "@/lib/text/words";
import type { LmsFile, LmsSubmission } from "../lms/types";
import type { Context } from "./context";
import { NotFound } from "./refusals";
import { type CanvasAttachment, namedSchema, submissionSchema } from "./replies";

/** A name that was used before is shown with `-1`, which would hide a data file from its notebook. */
function nameOf({ display_name: shown, filename }: CanvasAttachment): string {
  const uploaded = decoded(filename ?? "");
  return shown.replace(/-\d{1,3}(\.[^.]{1,20})?$/, "$1") === uploaded ? uploaded : shown;
}

const decoded = (filename: string) => new URLSearchParams(`name=${filename}`).get("name");

function filesOf(attachments: CanvasAttachment[]): LmsFile[] {
  const choices = [nameOf, (each: CanvasAttachment) => each.display_name];
  const paths = choices
    .map((choose) => attachments.map((each) => safeFileName(choose(each))))
    .find((names) => new Set(names).size === names.length);
  return attachments.map(({ id, display_name, size, url }, index) => ({
    ...{ path: paths?.[index] ?? safeFileName(`${id}_${display_name}`), size, url },
  }));
}

export async function listSubmissions(context: Context): Promise<LmsSubmission[]> {
  const { client, coursePath, path } = context;
  const pretend = await client.list(`${coursePath}/users`, namedSchema, {
    "enrollment_type[]": "student_view",
  });
  const all = await client.list(`${path}/submissions`, submissionSchema, { "include[]": "group" });
  const handIns = new Map<string, LmsSubmission>();
  for (const { user_id, submitted_at, group, attachments } of all) {
    // `graded` does not mean that there is any work.
    if (!submitted_at || pretend.some(({ id }) => id === user_id)) continue;
    const files = attachments.map(({ id }) => id).sort();
    const key = group?.id ? `${group.id} ${files}` : user_id;
    const handIn = handIns.get(key) ?? {
      ...{ userIds: [], submittedAt: submitted_at, draft: false, files: filesOf(attachments) },
      ...(group?.id && { group: { id: group.id, name: group.name ?? group.id } }),
    };
    handIns.set(key, { ...handIn, userIds: [...new Set([...handIn.userIds, user_id])] });
  }
  return [...handIns.values()];
}

/** Undefined for somebody to whom it is not assigned. */
export async function readSubmission({ client, submissionPath }: Context, userId: string) {
  try {
    const query = { "include[]": ["submission_comments", "visibility"] };
    const submission = await client.get(submissionPath(userId), submissionSchema, query);
    return submission.assignment_visible ? submission : undefined;
  } catch (error) {
    if (error instanceof NotFound) return undefined;
    throw error;
  }
}

import { safeFileName } from "@/lib/text/words";
import { LmsError } from "../lms/error";
import type { LmsFile, LmsSubmission } from "../lms/types";
import { type CanvasClient, checkedId } from "./client";
import type { Context } from "./context";
import { unlessLacking } from "./refusals";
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

/** A site that does not know this kind of enrolment may refuse it, or answer with the whole class. */
async function readTestStudents({ client, coursePath, roster }: Context): Promise<string[]> {
  const query = { "enrollment_type[]": "student_view" };
  const users = await client.list(`${coursePath}/users`, namedSchema, query).catch((error) => {
    if (error instanceof LmsError && error.fault === "refused") return [];
    throw error;
  });
  const real = new Set((await roster()).students.map(({ id }) => id));
  return users.map(({ id }) => id).filter((id) => !real.has(id));
}

export async function listSubmissions(context: Context): Promise<LmsSubmission[]> {
  const { client, path } = context;
  const pretend = await readTestStudents(context);
  const all = await client.list(`${path}/submissions`, submissionSchema, { "include[]": "group" });
  const handIns = new Map<string, LmsSubmission>();
  for (const { user_id, submitted_at, group, attachments } of all) {
    // `graded` does not mean that there is any work.
    if (!submitted_at || pretend.includes(user_id)) continue;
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

/** Reads one submission afresh, or gives undefined for somebody to whom it is not assigned. */
export function submissionReader(client: CanvasClient, assignmentPath: string) {
  const path = `${assignmentPath}/submissions`;
  const query = { "include[]": ["submission_comments", "visibility"] };
  let isListOnly = false;
  return async (userId: string) => {
    const own = `${path}/${checkedId(userId)}`;
    let submission = isListOnly
      ? undefined
      : await client.get(own, submissionSchema, query).catch(unlessLacking);
    if (!submission) {
      // Only the list can tell a missing student from a missing route.
      const all = await client.list(path, submissionSchema, query);
      submission = all.find(({ user_id }) => user_id === userId);
      isListOnly ||= submission !== undefined;
    }
    return submission?.assignment_visible ? submission : undefined;
  };
}

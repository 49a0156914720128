import { LmsError } from "@/lib/integrations/lms/error";
import { readAssignments } from "./assignments";
import type { MoodleClient } from "./client";
import { shared } from "./exchange";
import { readRows } from "./lists";
import { readParticipants } from "./people";
import { moduleReply, userFlags } from "./replies";

const GET_MODULE = "core_course_get_course_module";

/** Only an editing teacher is told. Otherwise a rubric shows as a grade that did not arrive. */
async function hasRubric(client: MoodleClient, cmid: number): Promise<boolean> {
  if (!(await client.offers(GET_MODULE))) return false;
  const { cm } = await client.read(GET_MODULE, { cmid }, moduleReply);
  return cm.advancedgrading.some(({ method }) => method);
}

/** One assignment, with what a job need read only once for the whole class. */
export async function openContext(client: MoodleClient, courseId: string, assignmentId: string) {
  const assignments = await readAssignments(client, courseId);
  const assignment = assignments.find(({ id }) => String(id) === assignmentId);
  if (!assignment) {
    throw new LmsError(
      "refused",
      `The Moodle course has no assignment ${assignmentId}. It was deleted, or is hidden from this account.`,
    );
  }
  const readFlags = async () => {
    const rows = await readRows(client, assignment.id, "userflags", userFlags);
    return new Map(rows.map((row) => [row.userid, row]));
  };
  return {
    client,
    courseId,
    assignment,
    hasRubric: await hasRubric(client, assignment.cmid),
    participants: shared(() => readParticipants(client, assignment)),
    readFlags,
    firstFlags: shared(readFlags),
  };
}

export type Context = Awaited<ReturnType<typeof openContext>>;

import { type CanvasClient, checkedId } from "./client";
import { notFound, unlessLacking } from "./refusals";
import { assignmentSchema, overrideSchema } from "./replies";
import { readGroups, readRoster } from "./roster";
import { submissionReader } from "./submissions";

export const coursePathOf = (courseId: string) => `courses/${checkedId(courseId)}`;

/** Without the flag, Canvas gives the dates as they are for the caller. */
const CLASS_DATES = { "include[]": "overrides", override_assignment_dates: false };

export const readAssignments = (client: CanvasClient, courseId: string) =>
  client.list(`${coursePathOf(courseId)}/assignments`, assignmentSchema, CLASS_DATES);

/** A failure is not remembered. */
function remembered<T>(read: () => Promise<T>): () => Promise<T> {
  let value: T | undefined;
  return async () => {
    value ??= await read();
    return value;
  };
}

/** One assignment, with what is read at most once in a job. */
export async function openContext(client: CanvasClient, courseId: string, assignmentId: string) {
  const coursePath = coursePathOf(courseId);
  const path = `${coursePath}/assignments/${checkedId(assignmentId)}`;
  const assignment =
    (await client.get(path, assignmentSchema, CLASS_DATES).catch(unlessLacking)) ??
    (await readAssignments(client, courseId)).find(({ id }) => id === assignmentId);
  if (!assignment) throw notFound();
  const groups = remembered(() => readGroups(client, path, assignment.group_category_id));
  return {
    ...{ client, coursePath, path, assignment },
    roster: remembered(() => readRoster(client, coursePath)),
    groupOf: async (userId: string) =>
      (await groups()).find(({ members }) => members.includes(userId)),
    readOverrides: () => client.list(`${path}/overrides`, overrideSchema),
    readSubmission: submissionReader(client, path),
    submissionPath: (userId: string) => `${path}/submissions/${checkedId(userId)}`,
  };
}

export type Context = Awaited<ReturnType<typeof openContext>>;

import { type CanvasClient, checkedId } from "./client";
import { assignmentSchema, overrideSchema } from "./replies";
import { readGroups, readRoster } from "./roster";

export const coursePathOf = (courseId: string) => `courses/${checkedId(courseId)}`;

/** Without it, Canvas gives the dates as they are for the caller. */
export const CLASS_DATES = { override_assignment_dates: false };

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
  const assignment = await client.get(path, assignmentSchema, CLASS_DATES);
  const categoryId = assignment.group_category_id;
  const groups = remembered(async () => (categoryId ? readGroups(client, categoryId) : []));
  return {
    ...{ client, coursePath, path, assignment },
    roster: remembered(() => readRoster(client, coursePath)),
    groupOf: async (userId: string) =>
      (await groups()).find(({ members }) => members.includes(userId)),
    readOverrides: () => client.list(`${path}/overrides`, overrideSchema),
    submissionPath: (userId: string) => `${path}/submissions/${checkedId(userId)}`,
  };
}

export type Context = Awaited<ReturnType<typeof openContext>>;

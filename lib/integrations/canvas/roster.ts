import type { LmsStudent } from "../lms/types";
import type { CanvasClient } from "./client";
import { unlessLacking } from "./refusals";
import { namedSchema, submissionSchema, userSchema } from "./replies";

export type Section = { id: string; name: string };
export type Group = { id: string; name: string; members: string[] };
export type CanvasStudent = LmsStudent & { sectionIds: string[] };

const CURRENT = ["active", "invited"];

/** A list that changes while it is paged through can show somebody twice. */
const once = <T extends { id: string }>(items: T[]): T[] => [
  ...new Map(items.map((item) => [item.id, item])).values(),
];

/** Each student's sections are in the order of joining, so that the first stays the first. */
export async function readRoster(client: CanvasClient, coursePath: string) {
  const sections: Section[] =
    (await client.list(`${coursePath}/sections`, namedSchema).catch(unlessLacking)) ?? [];
  const names = new Map(sections.map(({ id, name }) => [id, name]));
  const users = await client.list(`${coursePath}/users`, userSchema, {
    "enrollment_type[]": "student",
    "enrollment_state[]": CURRENT,
    "include[]": ["enrollments", "email"],
  });
  const students = once(users).map((user): CanvasStudent => {
    const enrolments = user.enrollments
      .filter((each) => each.type === "StudentEnrollment")
      .map((each) => ({ ...each, order: `${each.created_at} ${each.course_section_id}` }))
      .sort((a, b) => a.order.localeCompare(b.order));
    const current = enrolments.filter(({ enrollment_state }) => CURRENT.includes(enrollment_state));
    const sectionIds = [...new Set(current.map(({ course_section_id }) => course_section_id))];
    return {
      ...{ id: user.id, name: user.name, sectionIds },
      email: user.email || undefined,
      username: user.login_id || undefined,
      studentNumber: user.sis_user_id || undefined,
      sections: [...new Set(sectionIds.flatMap((id) => names.get(id) ?? []))],
      enrolledAt: enrolments[0]?.created_at ?? undefined,
    };
  });
  return { sections, students };
}

async function groupsIn(client: CanvasClient, categoryId: string): Promise<Group[]> {
  const groups: Group[] = [];
  for (const group of await client.list(`group_categories/${categoryId}/groups`, namedSchema)) {
    const members = await client.list(`groups/${group.id}/users`, namedSchema);
    groups.push({ ...group, members: members.map(({ id }) => id) });
  }
  return groups;
}

/** Where the group set cannot be read, the submissions name the groups that have handed in. */
export async function readGroups(
  client: CanvasClient,
  assignmentPath: string,
  categoryId: string | null | undefined,
): Promise<Group[]> {
  if (categoryId === null) return [];
  const listed = categoryId && (await groupsIn(client, categoryId).catch(unlessLacking));
  if (listed) return listed;
  const query = { "include[]": "group" };
  const all = await client.list(`${assignmentPath}/submissions`, submissionSchema, query);
  return [...Map.groupBy(all, ({ group }) => group?.id)].flatMap(([id, theirs]) => {
    const members = theirs.map(({ user_id }) => user_id);
    return id ? { id, name: theirs[0]?.group?.name ?? id, members } : [];
  });
}

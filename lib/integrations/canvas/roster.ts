import type { LmsStudent } from "../lms/types";
import type { CanvasClient } from "./client";
import { namedSchema, userSchema } from "./replies";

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
  const sections: Section[] = await client.list(`${coursePath}/sections`, namedSchema);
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

export async function readGroups(client: CanvasClient, categoryId: string): Promise<Group[]> {
  const groups: Group[] = [];
  for (const group of await client.list(`group_categories/${categoryId}/groups`, namedSchema)) {
    const members = await client.list(`groups/${group.id}/users`, namedSchema);
    groups.push({ ...group, members: members.map(({ id }) => id) });
  }
  return groups;
}

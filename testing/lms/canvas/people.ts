import { type Call, COURSE, existing, includes, paged, type Route } from "./http";
import type { Person, Site } from "./site";

const TYPES = {
  student: "StudentEnrollment",
  student_view: "StudentViewEnrollment",
  teacher: "TeacherEnrollment",
};

export function sortableName(name: string): string {
  const words = name.split(" ");
  return words.length > 1 ? `${words.pop()}, ${words.join(" ")}` : name;
}

export function userJson(site: Site, { id, name, email, login, sisId }: Person) {
  const identities = { sis_user_id: sisId ?? null, login_id: login, email: email ?? null };
  return {
    id,
    name,
    sortable_name: sortableName(name),
    ...(site.may.readIdentities && identities),
  };
}

function listUsers(call: Call) {
  const { site, params } = call;
  const roles = params.getAll("enrollment_type[]");
  const asked = params.getAll("enrollment_state[]");
  const states = asked.length > 0 ? asked : ["active", "invited"];
  const users = [...site.people.values()]
    .filter(({ role }) => (roles.length > 0 ? roles.includes(role) : role !== "student_view"))
    .filter(({ state }) => states.includes(state))
    .map((person) => ({
      ...userJson(site, person),
      ...(includes(call, "enrollments") && {
        enrollments: person.enrolments.toReversed().map(({ sectionId, at }) => ({
          ...{ course_section_id: sectionId, created_at: at },
          ...{ type: TYPES[person.role], enrollment_state: person.state },
        })),
      }),
    }));
  return paged(
    call,
    users.sort((a, b) => a.sortable_name.localeCompare(b.sortable_name)),
  );
}

const groupSets = ({ site }: Call) =>
  [...site.assignments.values()].flatMap(({ groupSet }) => groupSet ?? []);

function listGroups(call: Call) {
  const { groups } = existing(groupSets(call).find(({ id }) => id === call.ids.set));
  return paged(
    call,
    groups.map(({ id, name, members }) => ({ id, name, members_count: members.length })),
  );
}

function listMembers(call: Call) {
  const groups = groupSets(call).flatMap((set) => set.groups);
  const { members } = existing(groups.find(({ id }) => id === call.ids.group));
  const people = members.flatMap((id) => call.site.people.get(id) ?? []);
  return paged(
    call,
    people.filter(({ state }) => state !== "deleted").map((each) => userJson(call.site, each)),
  );
}

function listCourses(call: Call) {
  const taught = { id: call.site.courseId, name: "Tides and Waves", course_code: "OCE101" };
  // A course that has ended can be listed with no name.
  return paged(call, [taught, { id: "7", access_restricted_by_date: true }]);
}

function listSections(call: Call) {
  return paged(
    call,
    [...call.site.sections].map(([id, name]) => ({ id, name })),
  );
}

export const peopleRoutes: Route[] = [
  [
    "GET",
    "/api/v1/users/self",
    ({ site }) => ({ body: userJson(site, existing(site.people.get(site.teacherId))) }),
  ],
  ["GET", "/api/v1/courses", listCourses],
  ["GET", `${COURSE}/users`, listUsers],
  ["GET", `${COURSE}/sections`, listSections],
  ["GET", "/api/v1/group_categories/:set/groups", listGroups],
  ["GET", "/api/v1/groups/:group/users", listMembers],
];

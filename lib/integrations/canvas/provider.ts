import type { Lms, LmsProvider, OpenAssignment } from "../lms/types";
import { createAssignment, SECTIONS_UNKNOWN, summarise } from "./assignments";
import { CanvasClient, type Pace } from "./client";
import { type Context, coursePathOf, openContext, readAssignments } from "./context";
import { readExceptions } from "./exceptions";
import { grantExtension } from "./extension";
import { download } from "./files";
import { gradesOf } from "./grades";
import { Lacking } from "./refusals";
import { courseSchema, namedSchema } from "./replies";
import { revealGrades } from "./reveal";
import { readRoster } from "./roster";
import { listSubmissions } from "./submissions";

async function hasUnknownSections({ assignment, roster }: Context): Promise<boolean> {
  if (!assignment.overrides?.some(({ course_section_id }) => course_section_id)) return false;
  return (await roster()).students.some(({ sectionIds }) => sectionIds.length === 0);
}

/** A token that may read nothing outside its course still serves, but a wrong address does not. */
function unlessWithheld(error: unknown): undefined {
  if (!(error instanceof Lacking && error.isFromCanvas)) throw error;
}

async function open(client: CanvasClient, courseId: string, id: string): Promise<OpenAssignment> {
  const context = await openContext(client, courseId, id);
  const assignment = summarise(client, courseId, context.assignment);
  if (await hasUnknownSections(context)) assignment.cautions.push(SECTIONS_UNKNOWN);
  return {
    assignment,
    takesExtraCredit: true,
    readExceptions: () => readExceptions(context),
    grantExtension: (...granted) => grantExtension(context, ...granted),
    listSubmissions: () => listSubmissions(context),
    download: (file) => download(client, file),
    ...gradesOf(context),
    revealGrades: (userIds) => revealGrades(context, userIds),
  };
}

const lmsOf = (client: CanvasClient): Lms => ({
  async whoAmI() {
    const self = await client.get("users/self", namedSchema).catch(unlessWithheld);
    return self ?? { id: "self", name: "The token's user" };
  },
  async listCourses(wanted) {
    const courses = (await client.list("courses", courseSchema).catch(unlessWithheld)) ?? [];
    const named = courses.flatMap(({ id, name }) => (name ? { id, name } : []));
    if (named.length > 0 || !wanted) return named;
    const isThere = await readAssignments(client, wanted).catch(unlessWithheld);
    return isThere ? [{ id: wanted, name: `Course ${wanted}` }] : [];
  },
  async listStudents(courseId) {
    const { students } = await readRoster(client, coursePathOf(courseId));
    return students.map(({ sectionIds, ...student }) => student);
  },
  async listAssignments(courseId) {
    const assignments = await readAssignments(client, courseId);
    return assignments.map((each) => summarise(client, courseId, each));
  },
  openAssignment: (courseId, assignmentId) => open(client, courseId, assignmentId),
  createAssignment: async (courseId, draft) =>
    summarise(client, courseId, await createAssignment(client, courseId, draft)),
});

export const canvasAt = (pace: Pace): LmsProvider => ({
  name: "Canvas",
  connect: (access) => lmsOf(new CanvasClient(access, pace)),
});

export const canvas: LmsProvider = canvasAt({ firstWaitMs: 1000 });

import type { Lms, LmsProvider, OpenAssignment } from "../lms/types";
import { createAssignment, readAssignments, summarise } from "./assignments";
import { CanvasClient, type Pace } from "./client";
import { coursePathOf, openContext } from "./context";
import { readExceptions } from "./exceptions";
import { grantExtension } from "./extension";
import { download } from "./files";
import { gradesOf } from "./grades";
import { courseSchema, namedSchema } from "./replies";
import { revealGrades } from "./reveal";
import { readRoster } from "./roster";
import { listSubmissions } from "./submissions";

async function open(client: CanvasClient, courseId: string, id: string): Promise<OpenAssignment> {
  const context = await openContext(client, courseId, id);
  return {
    assignment: summarise(client, courseId, context.assignment),
    readExceptions: () => readExceptions(context),
    grantExtension: (...granted) => grantExtension(context, ...granted),
    listSubmissions: () => listSubmissions(context),
    download: (file) => download(client, file),
    ...gradesOf(context),
    revealGrades: (userIds) => revealGrades(context, userIds),
  };
}

const lmsOf = (client: CanvasClient): Lms => ({
  whoAmI: () => client.get("users/self", namedSchema),
  async listCourses() {
    const courses = await client.list("courses", courseSchema);
    return courses.flatMap(({ id, name }) => (name ? { id, name } : []));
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

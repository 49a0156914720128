import type { LmsProvider, OpenAssignment } from "@/lib/integrations/lms/types";
import { CAUTIONS, readAssignments, readCourses, toLmsAssignment } from "./assignments";
import { openClient } from "./client";
import { type Context, openContext } from "./context";
import { grantExtension, readExceptions } from "./exceptions";
import { download } from "./files";
import { openGrading } from "./grading";
import { logIn } from "./log-in";
import { readStudents } from "./people";
import { listSubmissions } from "./submissions";

function open(context: Context): OpenAssignment {
  const assignment = toLmsAssignment(context.client.url, context.assignment);
  if (context.hasRubric) assignment.cautions.unshift(CAUTIONS.rubric);
  return {
    assignment,
    readExceptions: () => readExceptions(context),
    grantExtension: (...grant) => grantExtension(context, ...grant),
    listSubmissions: () => listSubmissions(context),
    download: (file) => download(context.client, file),
    ...openGrading(context),
  };
}

export const moodle: Required<LmsProvider> = {
  name: "Moodle",
  logIn,
  connect(access) {
    const client = openClient(access);
    return {
      async whoAmI() {
        const { userid, fullname } = await client.siteInfo();
        return { id: String(userid), name: fullname };
      },
      listCourses: () => readCourses(client, "mod/assign:grade"),
      listStudents: (courseId) => readStudents(client, courseId),
      listAssignments: async (courseId) =>
        (await readAssignments(client, courseId)).map((one) => toLmsAssignment(access.url, one)),
      openAssignment: async (courseId, assignmentId) =>
        open(await openContext(client, courseId, assignmentId)),
    };
  },
};

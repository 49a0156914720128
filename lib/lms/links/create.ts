import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment } from "@/lib/auth/access";
import { rulesOf } from "@/lib/deadlines/rules";
import { UserError } from "@/lib/errors";
import { schemeOf } from "@/lib/grading/assessments";
import type { NewLmsAssignment } from "@/lib/integrations/lms/types";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { settings } from "@/lib/settings";
import { storableJson } from "@/lib/text/words";
import { loadLinks } from "../connection/stored";
import type { LmsJobContext } from "../jobs/context";
import type { RequestOf } from "../jobs/requests";
import { saveLink } from "./link-assignment";

export type CreateReport = { name: string; url: string };

function linkTo(
  courseId: string,
  { assignmentId, toolUrl }: RequestOf<"create">,
): NewLmsAssignment["link"] {
  if (toolUrl) return { url: toolUrl, as: "tool" };
  const { publicUrl } = settings();
  if (!publicUrl) {
    throw new UserError(
      "A link needs Markbook's own address. Ask an administrator to set MARKBOOK_URL.",
    );
  }
  return { url: `${publicUrl}/courses/${courseId}?assignment=${assignmentId}`, as: "description" };
}

/** Safe to repeat: a provider gives back the one that an earlier try made. */
export async function createInLms(
  { lms, actor, course, connection, save }: LmsJobContext<CreateReport>,
  request: RequestOf<"create">,
): Promise<CreateReport> {
  const { assignmentId } = request;
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  if (assignment.courseId !== course.id) throw notFound("assignment");
  if (!lms.createAssignment) {
    throw new UserError(
      `${connection.name} lets no other program create an assignment. Make it there, then link it.`,
    );
  }
  const linked = (await loadLinks(db(), connection)).find((l) => l.assignmentId === assignmentId);
  if (linked) return { name: linked.seen.name, url: linked.seen.url };
  await save({ step: `Creating ${assignment.name}`, done: 0, total: 1 });
  const { opensAt, dueAt, cutoffAt } = rulesOf(assignment);
  const made = await lms.createAssignment(connection.lmsCourseId, {
    name: assignment.name,
    dates: { opensAt, dueAt, cutoffAt },
    maxGrade: sumOfMax(schemeOf(await withCurrentVersion(db(), assignment)).questions),
    link: linkTo(course.id, request),
  });
  await saveLink(connection, storableJson(made), { assignmentId });
  return { name: made.name, url: made.url };
}

import { z } from "zod";
import { db } from "@/db/client";
import { recordActivity } from "@/lib/activity/record";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { isCourseFile } from "@/lib/dialects/course-files";
import { UserError } from "@/lib/errors";
import { requireStudentSide, whoseInput } from "@/lib/hand-in/access";
import { whyNoHandIn } from "@/lib/hand-in/rules";
import { loadSituation } from "@/lib/hand-in/situation";
import { seesSolutions } from "./hold";

/** `final` is a student's word that they will hand in nothing more. */
export const getSolutionsInput = whoseInput.extend({ final: z.stringbool().optional() });

/** The source as its author wrote it. Staff can have that at any time. */
export async function getSolutions(actor: Actor, input: z.output<typeof getSolutionsInput>) {
  const { assignment, role } = await requireStudentSide(actor, input);
  const current = await withCurrentVersion(db(), assignment);
  if (role === "student") {
    const situation = await loadSituation(assignment, input.enrolmentId);
    if (!(await seesSolutions(current, situation.terms))) {
      throw new UserError("The solutions have not been released to you.", "not_found");
    }
    if (!input.final && whyNoHandIn(assignment, situation, new Date()) === null) {
      const message = "You can still hand in, which the solutions would end. Reload the page.";
      throw new UserError(message, "conflict");
    }
    await recordActivity(db(), actor, input, { kind: "solutions_downloaded" });
  }
  const files = current.version.files.filter((file) => !isCourseFile(file));
  return { name: assignment.name, files };
}

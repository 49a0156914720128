import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { isCourseFile } from "@/lib/dialects/course-files";
import { UserError } from "@/lib/errors";
import { requireStudentSide, type Whose } from "@/lib/hand-in/access";
import { seesSolutions } from "./hold";

/** The source as its author wrote it. Staff can have that at any time. */
export async function getSolutions(actor: Actor, whose: Whose) {
  const { assignment, role } = await requireStudentSide(actor, whose);
  const current = await withCurrentVersion(db(), assignment);
  const terms = await loadOwnTerms(db(), assignment, whose.enrolmentId);
  if (role === "student" && !seesSolutions(current, terms)) {
    throw new UserError("The solutions have not been released to you.", "not_found");
  }
  const files = current.version.files.filter((file) => !isCourseFile(file));
  return { name: assignment.name, files };
}

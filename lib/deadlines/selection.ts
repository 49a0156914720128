import { z } from "zod";
import { type Enrolment, notFound } from "@/lib/auth/access";

export const selectionSchema = z.array(z.uuid()).min(1, "Choose a student.").max(20_000);

/** Those of a course's people who were selected. An id from elsewhere refuses the whole request. */
export function selectedAmong<Row extends { student: Pick<Enrolment, "id"> }>(
  everyone: Row[],
  enrolmentIds: string[],
): Row[] {
  const wanted = new Set(enrolmentIds);
  const found = everyone.filter(({ student }) => wanted.has(student.id));
  if (found.length < wanted.size) throw notFound("student");
  return found;
}

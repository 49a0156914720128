import { db } from "@/db/client";
import { LMS_NAMES } from "@/lib/integrations/lms/names";
import type { Lms, LmsKind, LmsStudent, OpenAssignment } from "@/lib/integrations/lms/types";
import { type CourseConnection, loadPeople, requireLink } from "./connection/stored";

/** An assignment's twin in an LMS, whether a stored link or a command's flags led to it. */
export type Counterpart = {
  kind: LmsKind;
  /** "Moodle" or "Canvas". */
  name: string;
  /** From `addressOf`. */
  address: string;
  open: OpenAssignment;
  /** The LMS's user ids, by enrolment. */
  userIds: Map<string, string>;
  listStudents(): Promise<LmsStudent[]>;
};

/** Is given the report as it grows, so that an error half-way still leaves word of who got through. */
export type Watch<Report> = {
  progress?(done: number, total: number, report: Report): void | Promise<void>;
  signal?: AbortSignal;
};

export const addressOf = (siteUrl: string, lmsAssignmentId: string): string =>
  `${siteUrl}#${lmsAssignmentId}`;

export async function openLinked(
  lms: Lms,
  connection: CourseConnection,
  assignmentId: string,
): Promise<Counterpart> {
  const { site, lmsCourseId } = connection;
  const { lmsAssignmentId } = await requireLink(db(), connection, assignmentId);
  return {
    kind: site.kind,
    name: LMS_NAMES[site.kind],
    address: addressOf(site.url, lmsAssignmentId),
    open: await lms.openAssignment(lmsCourseId, lmsAssignmentId),
    userIds: (await loadPeople(db(), connection)).lmsUserOf,
    listStudents: () => lms.listStudents(lmsCourseId),
  };
}

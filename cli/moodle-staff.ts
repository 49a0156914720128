import type { Command } from "commander";
import { db } from "@/db/client";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { matchAssignment } from "@/lib/integrations/lms/match-assignment";
import { moodle } from "@/lib/integrations/moodle/live/provider";
import { findConnection, loadLinks, loadPeople } from "@/lib/lms/connection/stored";
import { addressOf, type Counterpart } from "@/lib/lms/counterpart";
import { meetClass } from "@/lib/lms/meet-class";
import { type MoodleSite, type SiteOptions, withSiteOptions } from "./moodle-site";
import { type CourseOptions, forAssignment } from "./options";
import { printProgress } from "./output";
import type { Selected } from "./select-assignment";

export type StaffOptions = CourseOptions & SiteOptions;

export const forStaff = (command: Command): Command => withSiteOptions(forAssignment(command));

/** Moodle's assignment and its class. `linkedId` is taken over what the name would match. */
export async function openInMoodle(
  { url, token, courseId }: MoodleSite,
  { name, linkedId }: { name: string; linkedId?: string },
  signal: AbortSignal,
) {
  const lms = moodle.connect({ url, token, signal });
  const id =
    linkedId ??
    matchAssignment(await lms.listAssignments(courseId), name, { wholeNumbers: true }).id;
  const open = await lms.openAssignment(courseId, id);
  printProgress(`Moodle: ${open.assignment.name} (id ${id})`);
  return { name: moodle.name, open, students: await lms.listStudents(courseId) };
}

export type InMoodle = Awaited<ReturnType<typeof openInMoodle>>;

/** `isMeant` if the Moodle course was named on the command line, and not by last year's file, say. */
type Wanted = Selected & { name: string; enrol: boolean; isMeant: boolean };

/** Where the course is connected to this very Moodle course, its links say who and what is which. */
export async function openCounterpart(
  { actor, signal }: { actor: Actor; signal: AbortSignal },
  site: MoodleSite,
  { name, courseId, assignmentId, enrol, isMeant }: Wanted,
): Promise<Counterpart> {
  const found = await findConnection(db(), courseId);
  const isIt = found?.site.url === site.url && found.lmsCourseId === site.courseId;
  if (found?.lmsCourseId && !isIt && !isMeant) {
    throw new UserError(
      `The course is connected to ${found.lmsCourseName} (id ${found.lmsCourseId}) at ${found.site.url}, not to course ${site.courseId} at ${site.url}. Give the one that you mean with --url and --course-id.`,
    );
  }
  const links = isIt ? await loadLinks(db(), found) : [];
  const link = links.find((each) => each.assignmentId === assignmentId);
  const linked = isIt ? (await loadPeople(db(), found)).lmsUserOf : new Map<string, string>();
  const wanted = { name, linkedId: link?.lmsAssignmentId };
  const { open, students } = await openInMoodle(site, wanted, signal);
  if (!link && links.some(({ lmsAssignmentId }) => lmsAssignmentId === open.assignment.id)) {
    throw new UserError(
      `${open.assignment.name} is linked to another of the course's assignments. Link ${name} on the course's LMS page.`,
    );
  }
  return {
    ...{ kind: "moodle", name: moodle.name, open },
    address: addressOf(site.url, open.assignment.id),
    userIds: await meetClass(actor, { courseId, students, linked, enrol }),
    listStudents: async () => students,
  };
}

const SAY_MS = 2000;

/**
 * Runs `work`, saying now and then how far it is. Its report is shown even if it fails half-way,
 * as that is when it matters most who got through.
 */
export async function reporting<Report>(
  step: string,
  show: (report: Report) => void | Promise<void>,
  work: (progress: (done: number, total: number, report: Report) => void) => Promise<Report>,
): Promise<void> {
  let latest: Report | undefined;
  let saidAt = 0;
  try {
    latest = await work((done, total, report) => {
      latest = report;
      if (total === 0 || (done < total && Date.now() - saidAt < SAY_MS)) return;
      saidAt = Date.now();
      printProgress(`${step}: ${done} of ${total}`);
    });
  } finally {
    if (latest) await show(latest);
  }
}

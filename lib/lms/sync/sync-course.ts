import { db } from "@/db/client";
import { commitOrRehearse } from "@/db/rehearse";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import type { OpenAssignment } from "@/lib/integrations/lms/types";
import { storableJson } from "@/lib/text/words";
import { type Link, loadLinks, loadPeople, requireLink } from "../connection/stored";
import type { LmsJobContext } from "../jobs/context";
import type { RequestOf } from "../jobs/requests";
import type { Reading } from "./reading";
import { type SyncLine, type SyncReport, withEarlier } from "./report";
import { refusalOf, type Sending, sendExtensions } from "./send-extensions";
import { syncAssignment } from "./sync-assignment";
import { syncRoster } from "./sync-roster";

type Job = LmsJobContext<SyncReport>;
type Opened = { link: Link; open: OpenAssignment; reading: Reading };

/** An assignment that the LMS refuses is reported, and does not hold up the others. */
async function readAssignments({ lms, course, connection, save }: Job, onlyId?: string) {
  const links = onlyId
    ? [await requireLink(db(), connection, onlyId)]
    : await loadLinks(db(), connection);
  const opened: Opened[] = [];
  const refused: SyncLine[] = [];
  for (const { assignment } of await currentAssignments(course.id)) {
    const link = links.find(({ assignmentId }) => assignmentId === assignment.id);
    if (!link) continue;
    const done = opened.length + refused.length;
    await save({ step: "Reading assignments", done, total: links.length });
    try {
      const open = await lms.openAssignment(connection.lmsCourseId, link.lmsAssignmentId);
      const reading = storableJson({
        seen: open.assignment,
        exceptions: await open.readExceptions(),
      });
      opened.push({ link, open, reading });
    } catch (error) {
      const detail = `${refusalOf(error)} Its dates stay as they are.`;
      refused.push({ part: assignment.name, about: link.seen.name, outcome: "refused", detail });
    }
  }
  return { opened, refused };
}

/** All is read first and written in one transaction, so a site that fails half-way changes nothing. */
export async function syncCourse(job: Job, request: RequestOf<"sync">): Promise<SyncReport> {
  const { lms, actor, course, connection, signal, save } = job;
  const { preview = false, dropMany } = request;
  const lmsName = connection.name;
  await save({ step: "Reading the roster", done: 0, total: 1 });
  const listed = storableJson(await lms.listStudents(connection.lmsCourseId));
  // A class that changes between two pages of the list can show somebody twice.
  const students = [...new Map(listed.map((student) => [student.id, student])).values()];
  const { opened, refused } = await readAssignments(job, request.assignmentId);
  await save({ step: "Comparing", done: 1, total: 1 });

  const outgoing: { open: OpenAssignment; sendings: Sending[] }[] = [];
  const report = await commitOrRehearse(preview, async (tx) => {
    const { lines, ...rest } = await syncRoster(tx, actor, connection, { students, dropMany });
    const { enrolmentOf } = await loadPeople(tx, connection);
    const linked = students.filter(({ id }) => enrolmentOf.has(id));
    const byEnrolment = new Map(linked.map((each) => [enrolmentOf.get(each.id) ?? "", each]));
    const common = { tx, actor, course, lmsName, students: byEnrolment };
    const links = await loadLinks(tx, connection);
    for (const { link: was, open, reading } of opened) {
      const link = links.find(({ assignmentId }) => assignmentId === was.assignmentId);
      if (link?.lmsAssignmentId !== was.lmsAssignmentId) continue;
      const { lines: more, sendings } = await syncAssignment({ ...common, ...reading, link });
      lines.push(...more, ...(preview ? sendings.map(({ line }) => line) : []));
      if (!preview && sendings.length > 0) outgoing.push({ open, sendings });
    }
    signal.throwIfAborted();
    return { ...rest, lines: withEarlier([...lines, ...refused], job.earlier?.lines) };
  });

  for (const { open, sendings } of outgoing) {
    const progress = (done: number) =>
      save(
        { step: "Sending extensions", done, total: sendings.length },
        done === 0 ? report : undefined,
      );
    const how = { lmsName, timeZone: course.timeZone };
    report.lines.push(...(await sendExtensions(open, sendings, how, progress)));
  }
  return report;
}

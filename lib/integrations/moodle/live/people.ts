import { z } from "zod";
import type { LmsStudent } from "@/lib/integrations/lms/types";
import type { MoodleClient } from "./client";
import { readPages } from "./lists";
import { type MoodleAssignment, participant, user } from "./replies";
import { readStatus } from "./submissions";

const STAFF_ROLES = new Set(["manager", "coursecreator", "editingteacher", "teacher"]);

const readEnrolled = (client: MoodleClient, courseid: string) =>
  readPages((limitfrom, limitnumber) => {
    const settings = Object.entries({ onlyactive: 1, limitfrom, limitnumber });
    const options = settings.map(([name, value]) => ({ name, value }));
    return client.read("core_enrol_get_enrolled_users", { courseid, options }, z.array(user));
  });

export async function readStudents(client: MoodleClient, courseId: string): Promise<LmsStudent[]> {
  const users = await readEnrolled(client, courseId);
  const { userid: caller } = await client.siteInfo();
  const named = users.filter(({ roles }) =>
    roles?.some(({ shortname }) => shortname.toLowerCase().includes("student")),
  );
  // A site may have renamed the role, or may not show roles.
  const others = users.filter(
    ({ id, roles = [] }) => id !== caller && !roles.some((role) => STAFF_ROLES.has(role.shortname)),
  );
  return (named.length > 0 ? named : others).map((student) => ({
    id: String(student.id),
    name: student.fullname,
    email: student.email || undefined,
    username: student.username || undefined,
    studentNumber: student.idnumber || undefined,
    sections: student.groups.map(({ name }) => name),
  }));
}

/** `group` is the one that they hand in with. */
export type Participant = { id: number; group?: { id: string; name: string } };

export async function readParticipants(client: MoodleClient, assignment: MoodleAssignment) {
  const rows = await readPages((skip, limit) =>
    client.read(
      "mod_assign_list_participants",
      { assignid: assignment.id, groupid: 0, filter: "", skip, limit },
      z.array(participant),
    ),
  );
  if (assignment.teamsubmission && rows.every(({ groupid }) => groupid === undefined)) {
    // The site may be withholding them, and then no group's work would have an owner.
    for (const row of rows) {
      row.groupid = (
        await readStatus(client, assignment, row.id)
      ).lastattempt?.teamsubmission?.groupid;
    }
  }
  return new Map(
    rows.map(({ id, groupid, groupname, groups }): [number, Participant] => {
      if (!assignment.teamsubmission || !groupid) return [id, { id }];
      const name = groupname ?? groups.find((group) => group.id === groupid)?.name;
      return [id, { id, group: { id: String(groupid), name: name || `Group ${groupid}` } }];
    }),
  );
}

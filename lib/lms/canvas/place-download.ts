import type { Transaction } from "@/db/client";
import type { Assignment, Enrolment } from "@/lib/auth/access";
import type { Roster } from "@/lib/courses/roster";
import { loadExceptions } from "@/lib/deadlines/load-terms";
import { digestOf } from "@/lib/storage/files";
import type { Bundle } from "@/lib/submissions/bundles";
import type { Owners } from "@/lib/submissions/match-bundles";
import {
  type Download,
  loadCanvasPeople,
  loadDownloads,
  loadLatestFromCanvas,
  saveDownloads,
} from "./stored";

type HandIn = NonNullable<Bundle["canvas"]>;

const NO_TEAM =
  "This looks like a group's work, and Canvas names only one member. To give it to them all, make them a team on the Deadlines page and import it again.";

/** Says whose each part of a Canvas zip is, and remembers what its names told. */
export async function openDownload(tx: Transaction, roster: Roster, assignment: Assignment) {
  const people = await loadCanvasPeople(tx, assignment.courseId);
  const earlier = await loadDownloads(tx, assignment.id);
  const latest = await loadLatestFromCanvas(tx, assignment.id);
  const { students: terms } = await loadExceptions(tx, assignment.id);
  const teams = Map.groupBy(terms.values(), ({ team }) => team);
  const unsaved: Download[] = [];

  return {
    /** `chosen` is staff's own answer, or the student that an anonymous name was given to. */
    ownersOf({ userId, isGroups }: HandIn, chosen?: Enrolment): Owners & { caution?: string } {
      const student = chosen ?? roster.get(people.get(userId ?? "") ?? "");
      if (!student) return { rows: [], students: [] };
      if (!isGroups) return { rows: [], students: [student] };
      const team = terms.get(student.id)?.team;
      if (!team) return { rows: [], students: [student], caution: NO_TEAM };
      const members = (teams.get(team) ?? []).flatMap((row) => roster.get(row.enrolmentId) ?? []);
      const students = members.filter(({ id, droppedAt }) => id === student.id || !droppedAt);
      return { rows: [], students, team };
    },

    isOutOfDate: ({ lastFileId }: HandIn, students: Enrolment[]): boolean =>
      students.some(({ id }) => {
        const seen = earlier.get(id);
        if (!seen?.lastFileId || !lastFileId) return false;
        // The same zip again, after newer work was fetched.
        if (lastFileId === seen.lastFileId)
          return latest.has(id) && latest.get(id) !== seen.submissionId;
        return BigInt(lastFileId) < BigInt(seen.lastFileId);
      }),

    remember({ files }: Bundle, { isLate, lastFileId }: HandIn, students: Enrolment[]): void {
      const told = { assignmentId: assignment.id, digest: digestOf(files), isLate, lastFileId };
      unsaved.push(...students.map(({ id }) => ({ ...told, enrolmentId: id })));
    },

    save: () => saveDownloads(tx, unsaved),
  };
}

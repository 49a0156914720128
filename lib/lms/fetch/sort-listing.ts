import { loadPeople } from "@/lib/grading/standings";
import { LmsError } from "@/lib/integrations/lms/error";
import type { LmsSubmission } from "@/lib/integrations/lms/types";
import type { Counterpart } from "../counterpart";
import { filesOf, fingerprintOf } from "./download";
import type { FetchLine } from "./types";

/** Work that has files and owners, with its line of the report as it stands until it is fetched. */
export type Wanted = { submission: LmsSubmission; enrolmentIds: string[]; line: FetchLine };

/** Names are a courtesy, so failing to get them must not cost the class its fetch. */
async function namesIn(lms: Counterpart): Promise<Map<string, string>> {
  try {
    return new Map((await lms.listStudents()).map(({ id, name }) => [id, name]));
  } catch (error) {
    if (error instanceof LmsError) return new Map();
    throw error;
  }
}

/** Gives everybody a line, and picks out what there is to download. */
export async function sortListing(courseId: string, lms: Counterpart, drafts: boolean) {
  const listing = await lms.open.listSubmissions();
  const linked = (await loadPeople(courseId)).filter(({ id }) => lms.userIds.has(id));
  const people = new Map(linked.map((person) => [lms.userIds.get(person.id), person]));
  const authors = new Set<string | undefined>(listing.flatMap(({ userIds }) => userIds));
  const names = [...authors].every((id) => people.has(id)) ? undefined : await namesIn(lms);
  const lines: FetchLine[] = [];
  const wanted: Wanted[] = [];

  for (const submission of listing) {
    const { userIds, group, submittedAt, draft } = submission;
    const files = filesOf(submission).map(({ path }) => path);
    const about = { group: group?.name, submittedAt, draft, files };
    const owners = userIds.flatMap((id) => people.get(id) ?? []);
    const strangers = userIds.filter((id) => !people.has(id));
    if (strangers.length > 0 || owners.length === 0) {
      const students = strangers.map((id) => names?.get(id) ?? `${lms.name} user ${id}`);
      const reason =
        "Not matched with one person on the roster. Sync or correct it, then fetch again.";
      const hasLeft = names?.size && !strangers.some((id) => names.has(id));
      const verdict = hasLeft
        ? ({ outcome: "not_enrolled" } as const)
        : ({ outcome: "unknown", reason } as const);
      lines.push({ ...about, ...verdict, students });
    }
    if (owners.length === 0) continue;
    const isLeft = draft && !drafts;
    const outcome = isLeft ? "not_submitted" : files.length > 0 ? "not_reached" : "no_files";
    const enrolmentIds = owners.map(({ id }) => id);
    const line: FetchLine = {
      ...about,
      outcome,
      enrolmentIds,
      students: owners.map(({ name }) => name),
    };
    lines.push(line);
    if (outcome === "not_reached") wanted.push({ submission, enrolmentIds, line });
  }
  for (const [userId, { name, role, droppedAt }] of people) {
    if (authors.has(userId) || role !== "student" || droppedAt) continue;
    lines.push({ outcome: "not_submitted", students: [name], files: [] });
  }
  lines.sort((a, b) => a.students.join().localeCompare(b.students.join()));
  // Anonymous work that arrived in the LMS's order would show whose it is.
  const keyed = wanted.map((each) => ({ each, key: fingerprintOf(each.submission) }));
  keyed.sort((a, b) => a.key.localeCompare(b.key));
  return { lines, wanted: keyed.map(({ each }) => each) };
}

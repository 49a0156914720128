import { LmsError } from "@/lib/integrations/lms/error";
import type { LmsExceptions } from "@/lib/integrations/lms/types";
import type { DateOverride, Dates } from "@/lib/marks/dates";
import { datesOf, instantOf } from "./assignments";
import type { Context } from "./context";
import { isMoodleError } from "./faults";
import { datesReply, type MoodleDates, warningsReply } from "./replies";
import { listSubmissions, readStatus } from "./submissions";

const GET_PARTICIPANT = "mod_assign_get_participant";

/** An extension is one date, which lifts both the due time and the cut-off to itself. */
export function extended(dates: MoodleDates, extension: number): MoodleDates {
  const lift = (end: number) => (end > 0 ? Math.max(end, extension) : 0);
  return { ...dates, duedate: lift(dates.duedate), cutoffdate: lift(dates.cutoffdate) };
}

function changes(from: Dates, to: Dates): DateOverride | undefined {
  const changed = Object.entries(to).filter(([name, date]) => date !== from[name as keyof Dates]);
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}

async function readOwnDates({ client, assignment }: Context, userid: number) {
  try {
    return await client.read(GET_PARTICIPANT, { assignid: assignment.id, userid }, datesReply);
  } catch (error) {
    if (!isMoodleError(error, "userisfilteredout")) throw error;
    throw new LmsError(
      "refused",
      `Moodle hides some students' dates behind this account's filters. Open the submissions of "${assignment.name}" in Moodle, clear the filters and try again.`,
    );
  }
}

/**
 * Moodle lists no overrides, and builds its whole grading table to tell one student's dates. So it
 * is asked only about those whose work looks late, who would be penalised if theirs were missed.
 */
async function whoLooksLate(context: Context): Promise<Set<string>> {
  const { client, assignment } = context;
  if (assignment.duedate === 0 || !(await client.offers(GET_PARTICIPANT))) return new Set();
  const submissions = await listSubmissions(context);
  const late = submissions.filter(
    (work) => Date.parse(work.submittedAt) > assignment.duedate * 1000,
  );
  return new Set(late.flatMap(({ userIds }) => userIds));
}

export async function readExceptions(context: Context): Promise<LmsExceptions> {
  const { assignment } = context;
  const flags = await context.readFlags();
  const late = await whoLooksLate(context);
  const students: LmsExceptions["students"] = [];
  for (const { id, group } of (await context.participants()).values()) {
    const set = late.has(String(id)) ? await readOwnDates(context, id) : assignment;
    const own = extended(set, flags.get(id)?.extensionduedate ?? 0);
    const dates = changes(datesOf(assignment), datesOf(own));
    if (!dates && !group) continue;
    students.push({
      userId: String(id),
      ...(dates && { dates }),
      ...(group && { team: group.name }),
    });
  }
  return { sections: [], students };
}

const secondsOf = (instant: string | null) => Math.ceil(Date.parse(instant ?? "") / 1000) || 0;

/** The due time is what is sent. A cut-off in its place would come back as a later due time. */
export async function grantExtension(
  context: Context,
  userId: string,
  dates: Dates,
  replacesOurs = false,
) {
  const { client, assignment } = context;
  async function readHeld() {
    const { lastattempt } = await readStatus(client, assignment, Number(userId));
    return (lastattempt ?? (await context.readFlags()).get(Number(userId)))?.extensionduedate ?? 0;
  }
  const extend = (until: number) =>
    client.write(
      "mod_assign_save_user_extensions",
      { assignmentid: assignment.id, userids: [userId], dates: [until] },
      warningsReply,
    );
  const held = extended(assignment, replacesOurs ? 0 : await readHeld());
  const [end, until] =
    held.duedate > 0
      ? [held.duedate, secondsOf(dates.dueAt)]
      : [held.cutoffdate, secondsOf(dates.cutoffAt ?? dates.dueAt)];
  if (end === 0) return;
  if (until <= end) {
    if (replacesOurs) await extend(0);
    const isExtended = held.duedate > assignment.duedate;
    if (isExtended || held.cutoffdate === 0 || secondsOf(dates.cutoffAt) <= held.cutoffdate) return;
    throw new LmsError(
      "refused",
      "An extension in Moodle cannot move the cut-off alone. Add a user override there.",
    );
  }
  const [refusal] = await extend(until);
  if (!refusal && (await readHeld()) === until) return;
  const said = refusal ? ` (${client.quote(refusal.message)})` : "";
  throw new LmsError(
    "refused",
    `Moodle did not take the extension to ${instantOf(until)}${said}. The student must be enrolled there, and the date after the assignment's own.`,
  );
}

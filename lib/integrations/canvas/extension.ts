import type { DateOverride, Dates } from "@/lib/marks/dates";
import { LmsError } from "../lms/error";
import type { Context } from "./context";
import { dateFields, datesIn, overriddenIn, overridesOf, resolveDates } from "./dates";
import { type CanvasOverride, overrideSchema } from "./replies";

const TITLE = "Extension from Markbook";

type Draft = { id?: string; title: string; students: string[]; dates: DateOverride };

/** Canvas drops whatever date is not sent, so an override is always written whole. */
async function save({ client, path }: Context, { id, title, students, dates }: Draft) {
  const fields = {
    "assignment_override[title]": title,
    "assignment_override[student_ids][]": students,
    ...dateFields("assignment_override", dates),
  };
  if (id) await client.write("PUT", `${path}/overrides/${id}`, fields, overrideSchema);
  else await client.write("POST", `${path}/overrides`, fields, overrideSchema);
}

const draftOf = (override: CanvasOverride): Draft => ({
  ...{ id: override.id, title: override.title || "Students" },
  ...{ students: override.student_ids ?? [], dates: overriddenIn(override) },
});

/** Canvas keeps whole seconds. */
const inSeconds = (time: string | null) =>
  time && new Date(Math.floor(Date.parse(time) / 1000) * 1000).toISOString();

/** No end at all is the latest. */
const later = (a: string | null, b: string | null) => (a && b ? (a > b ? a : b) : null);

/** A student can be in only one override, so they must leave the shared one first. */
async function splitOff(context: Context, shared: Draft, own: Draft): Promise<void> {
  const students = shared.students.filter((id) => !own.students.includes(id));
  try {
    await save(context, { ...shared, students });
    await save(context, own);
  } catch (error) {
    // If their own was made after all, Canvas refuses this, which is as it should be.
    await save(context, shared).catch(() => {});
    throw error;
  }
}

/** It may shorten an extension of its own making, but never what was granted in Canvas. */
export async function grantExtension(
  context: Context,
  userId: string,
  until: Dates,
  replacesOurs?: boolean,
) {
  const student = (await context.roster()).students.find(({ id }) => id === userId);
  if (!student) throw new LmsError("refused", "This student is not enrolled in the Canvas course.");
  const groupId = (await context.groupOf(userId))?.id;
  const applying = overridesOf(await context.readOverrides(), { ...student, groupId });
  const mayBeUnassigned = context.assignment.only_visible_to_overrides && applying.length === 0;
  if (mayBeUnassigned && !(await context.readSubmission(userId))) {
    throw new LmsError("refused", "In Canvas, this assignment is not assigned to this student.");
  }
  const named = applying.find(({ student_ids }) => student_ids);
  const isShared = (named?.student_ids?.length ?? 0) > 1;
  const isOurs = !isShared && (replacesOurs ?? named?.title === TITLE);

  const base = datesIn(context.assignment);
  const granted = resolveDates(base, isOurs ? applying.filter((each) => each !== named) : applying);
  const dueAt = later(granted.dueAt, inSeconds(until.dueAt));
  const lockAt = later(granted.cutoffAt, inSeconds(until.cutoffAt));
  const cutoffAt = dueAt ? later(lockAt, dueAt) : lockAt;
  const now = resolveDates(base, applying);
  if (dueAt === now.dueAt && cutoffAt === now.cutoffAt) return;

  const held = named && draftOf(named);
  const dates = { ...held?.dates, dueAt, cutoffAt };
  if (!held) return save(context, { title: TITLE, students: [userId], dates });
  if (!isShared) return save(context, { ...held, dates });
  // Not under our title, as it carries on what was granted in Canvas.
  await splitOff(context, held, {
    title: `${held.title.slice(0, 240)} (extended)`,
    students: [userId],
    dates,
  });
}

import type { LmsExceptions } from "../lms/types";
import type { Context } from "./context";
import { DATE_KEYS, datesIn, overriddenIn, overridesOf, resolveDates } from "./dates";
import { submissionSchema } from "./replies";

export async function readExceptions(context: Context): Promise<LmsExceptions> {
  const { client, path, assignment } = context;
  const roster = await context.roster();
  const overrides = await context.readOverrides();
  const query = { "include[]": "visibility" };
  const submissions = await client.list(`${path}/submissions`, submissionSchema, query);
  const assigned = new Set(
    submissions.flatMap((each) => (each.assignment_visible ? each.user_id : [])),
  );
  const excusals = new Set(submissions.flatMap((each) => (each.excused ? each.user_id : [])));
  const base = datesIn(assignment);

  // Two sections may share a name. The students of the other then differ from "their" section.
  const bySection = new Map(
    roster.sections.flatMap(({ id, name }) => {
      const override = overrides.find(({ course_section_id }) => course_section_id === id);
      const dates = override ? overriddenIn(override) : {};
      return Object.keys(dates).length > 0 ? [[name, dates] as const] : [];
    }),
  );

  const students: LmsExceptions["students"] = [];
  for (const student of roster.students) {
    const group = await context.groupOf(student.id);
    const applying = overridesOf(overrides, { ...student, groupId: group?.id });
    const own = resolveDates(base, applying);
    const implied = { ...base, ...bySection.get(student.sections[0] ?? "") };
    const moved = DATE_KEYS.filter((key) => own[key] !== implied[key]);
    // Work that was never set for a student must not count as missing.
    const isUnassigned =
      assignment.only_visible_to_overrides && applying.length === 0 && !assigned.has(student.id);
    const exception = {
      ...(moved.length > 0 && { dates: Object.fromEntries(moved.map((key) => [key, own[key]])) }),
      ...((excusals.has(student.id) || isUnassigned) && { excused: true }),
      ...(group && { team: group.name }),
    };
    if (Object.keys(exception).length > 0) students.push({ userId: student.id, ...exception });
  }
  return { sections: [...bySection].map(([section, dates]) => ({ section, dates })), students };
}

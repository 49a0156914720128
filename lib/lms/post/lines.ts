import { UserError } from "@/lib/errors";
import type { Entry } from "@/lib/grading/entries";
import { scale } from "@/lib/integrations/moodle/export";
import { formatPoints } from "@/lib/marks/arithmetic";
import { isAfter } from "@/lib/marks/dates";
import type { Counterpart } from "../counterpart";
import { whyNoGrade } from "./outgoing";
import type { PostRow } from "./posts";
import type { PostLine } from "./types";

export type Scaling = { max: number; maxGrade: number; lmsName: string };

export function maxGradeOf({ name, open: { assignment } }: Pick<Counterpart, "name" | "open">) {
  if (assignment.maxGrade) return assignment.maxGrade;
  throw new UserError(`${assignment.name} is not graded in points in ${name}. Change that there.`);
}

function cautionsAbout({ work, terms }: Entry): string[] {
  const dueAt = terms.dates.dueAt ?? terms.dates.cutoffAt;
  const isEarly = dueAt && isAfter(dueAt, new Date().toISOString());
  return [
    work?.draft && "The work is a draft.",
    work && [...work.marks.values()].some(({ flag }) => flag) && "An answer is still flagged.",
    isEarly && "Their deadline has not passed.",
  ].filter((note) => typeof note === "string");
}

/** A student's line before the LMS has been asked. Its grade is null if there is none to send. */
export function lineOf(entry: Entry, row: PostRow | undefined, scaling: Scaling): PostLine {
  const { student, handle, grade, terms, work } = entry;
  const { max, maxGrade, lmsName } = scaling;
  const who = { enrolmentId: student.id, name: student.name, handle };
  const blank = { ...who, total: null, grade: null, parts: [], doubts: [] };
  const why = whyNoGrade(grade, terms, work?.result.status);
  if (why) {
    const earlier = row?.posted?.grade ?? null;
    const what = typeof earlier === "number" ? formatPoints(earlier) : "excusal";
    const stale = earlier === null ? [] : [`The ${what} posted earlier stays in ${lmsName}.`];
    return { ...blank, outcome: "skipped", notes: [why, ...stale] };
  }
  const { total } = grade;
  if (total === null) return { ...blank, outcome: "not_reached", grade: "excused", notes: [] };
  if (max <= 0) {
    return { ...blank, total, outcome: "refused", notes: ["A mark out of 0 cannot be scaled."] };
  }
  const scaled = scale(total, max, maxGrade, lmsName);
  const notes = [...(scaled.reason ? [scaled.reason] : []), ...cautionsAbout(entry)];
  return { ...blank, total, outcome: "not_reached", grade: scaled.grade, notes };
}

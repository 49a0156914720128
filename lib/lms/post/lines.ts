import { UserError } from "@/lib/errors";
import type { Entry } from "@/lib/grading/entries";
import { scale } from "@/lib/integrations/moodle/export";
import { formatPoints } from "@/lib/marks/arithmetic";
import { dueOrCutoff, isAfter } from "@/lib/marks/dates";
import type { Counterpart } from "../counterpart";
import { isToTakeBack, whyNoGrade } from "./no-grade";
import type { PostRow } from "./posts";
import { type PostLine, TAKEN_BACK } from "./types";

export type Setting = {
  max: number;
  maxGrade: number;
  lms: Pick<Counterpart, "name" | "open">;
  excusedThere: Set<string>;
};

export function maxGradeOf({ name, open: { assignment } }: Pick<Counterpart, "name" | "open">) {
  if (assignment.maxGrade) return assignment.maxGrade;
  throw new UserError(`${assignment.name} is not graded in points in ${name}. Change that there.`);
}

function cautionsAbout({ work, terms }: Entry): string[] {
  const dueAt = dueOrCutoff(terms.dates);
  const isEarly = dueAt && isAfter(dueAt, new Date().toISOString());
  return [
    work?.draft && "The work is a draft.",
    work && [...work.marks.values()].some(({ flag }) => flag) && "An answer is still flagged.",
    isEarly && "Their deadline has not passed.",
  ].filter((note) => typeof note === "string");
}

/** A student's line before the LMS has been asked. Its grade is null if there is none to send. */
export function lineOf(entry: Entry, row: PostRow | undefined, setting: Setting): PostLine {
  const { student, handle, grade, terms, work } = entry;
  const { max, maxGrade, lms, excusedThere } = setting;
  const who = { enrolmentId: student.id, name: student.name, handle };
  const blank = { ...who, total: null, grade: null, takesBack: false, parts: [], doubts: [] };
  const isExcusedThere = excusedThere.has(student.id);
  const standing = { grade, terms, status: work?.result.status, isExcusedThere };
  const why = whyNoGrade(standing);
  if (why && isToTakeBack(standing, row)) {
    return { ...blank, outcome: "not_reached", takesBack: true, notes: [why, TAKEN_BACK] };
  }
  if (why) {
    const earlier = isExcusedThere ? null : (row?.posted?.grade ?? null);
    const what = typeof earlier === "number" ? formatPoints(earlier) : "excusal";
    const stale = earlier === null ? [] : [`The ${what} posted earlier stays in ${lms.name}.`];
    return { ...blank, outcome: "skipped", notes: [why, ...stale] };
  }
  const { total } = grade;
  if (total === null) return { ...blank, outcome: "not_reached", grade: "excused", notes: [] };
  if (max <= 0) {
    return { ...blank, total, outcome: "refused", notes: ["A mark out of 0 cannot be scaled."] };
  }
  const scaled = scale(total, max, maxGrade, lms.name, lms.open.takesExtraCredit);
  const notes = [...(scaled.reason ? [scaled.reason] : []), ...cautionsAbout(entry)];
  return { ...blank, total, outcome: "not_reached", grade: scaled.grade, notes };
}

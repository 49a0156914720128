import Big from "big.js";
import { writeCsv } from "@/lib/integrations/table/write";
import { scalePoints } from "@/lib/marks/arithmetic";
import { commentHtml, holdsComment, whyNotWriteComments } from "./comments";
import { moodleReadsDate } from "./dates";
import type { Participant, Worksheet } from "./worksheet";

export { feedbackPaths } from "./feedback";

export type ExportMark = { total: number | null; max: number; comment: string; why?: string };

export type ExportRow = {
  number: number;
  name: string | null;
  /** What happens to the grade. */
  outcome: "changed" | "unchanged" | "blank" | "refused";
  grade: number | null;
  previous: number | null;
  reason: string | null;
};

type Decision = Pick<ExportRow, "outcome" | "grade" | "reason">;

const OVERRIDE_BOX =
  '"Allow updating records that have been modified more recently in Moodle than in the spreadsheet"';

const MAX_NAMED = 10;

const refused = (reason: string): Decision => ({ outcome: "refused", grade: null, reason });

export function scale(
  total: number,
  max: number,
  maxGrade: number,
  lms = "Moodle",
  takesExtraCredit = false,
) {
  if (total < 0) return { grade: 0, reason: `Raised to 0: ${lms} takes no negative grade.` };
  const scaled = scalePoints(total, max, maxGrade);
  if (takesExtraCredit && total > max) return { grade: scaled, reason: null };
  const ceiling = new Big(maxGrade).round(2, Big.roundDown).toNumber();
  return {
    grade: Math.min(scaled, ceiling),
    reason: total > max ? `Capped at ${lms}'s maximum of ${maxGrade}.` : null,
  };
}

function decide(
  participant: Participant,
  mark: ExportMark | undefined,
  maxGrade: number | null,
): Decision {
  if (!mark || mark.total === null) {
    const reason = mark ? (mark.why ?? "Marking is not finished.") : "There is no mark.";
    return { outcome: "blank", grade: null, reason };
  }
  if (maxGrade === null) {
    return refused("The Moodle assignment uses a scale, or no grade. Set its grade type to Point.");
  }
  if (participant.locked)
    return refused("The grade is locked or overridden in Moodle's gradebook.");
  if (!Number.isFinite(mark.total) || !Number.isFinite(mark.max) || mark.max <= 0) {
    return refused(`A mark of ${mark.total} out of ${mark.max} cannot be scaled.`);
  }
  const { grade, reason } = scale(mark.total, mark.max, maxGrade);
  return { outcome: grade === participant.grade ? "unchanged" : "changed", grade, reason };
}

/** Moodle takes a date it cannot read for 1970, so any grade record it holds looks newer. */
function guardWillSkip(worksheet: Worksheet, participant: Participant): boolean {
  const modified = participant.cells[worksheet.columns.modified] ?? "";
  const hasRecord = /\d/.test(modified) || participant.grade !== null || participant.hasComment;
  return hasRecord && !moodleReadsDate(modified);
}

/** For cells that Moodle ignores but still has to parse, and that may hold a student's text. */
const echo = (cell: string): string =>
  cell
    // Moodle's reader takes `\"` for an escaped quotation mark and loses its place.
    .replace(/\\(?="|$)/g, "\\ ")
    // A spreadsheet that splits on semicolons would start a new cell here.
    .replace(/([;\t\n])(?=[ "]{0,20}[=+\-@])/g, "$1'");

function worksheetCsv(
  worksheet: Worksheet,
  rows: ExportRow[],
  comments: Map<number, string> | null,
) {
  const { columns } = worksheet;
  const sent = (_: unknown, index: number) => comments !== null || index !== columns.comments;
  const body = worksheet.participants.map(({ number, cells }, row) =>
    cells.map((cell, index) => {
      // A dot is the one decimal mark that Moodle reads in every language.
      if (index === columns.grade) return rows[row]?.grade?.toFixed(2) ?? "";
      return index === columns.comments ? commentHtml(comments?.get(number) ?? "") : echo(cell);
    }),
  );
  return `\uFEFF${writeCsv([worksheet.header, ...body].map((cells) => cells.filter(sent)))}`;
}

function strangers(worksheet: Worksheet, marks: Map<number, ExportMark>): ExportRow[] {
  const listed = new Set(worksheet.participants.map((participant) => participant.number));
  const reason = "Not in the worksheet. Import one that was downloaded with no filter on.";
  return [...marks.keys()]
    .filter((number) => !listed.has(number))
    .map((number) => ({ number, name: null, previous: null, ...refused(reason) }));
}

function guardNotes(skipped: number, regraded: boolean): string[] {
  const notes = [
    "Moodle skips anyone graded there since this worksheet was downloaded, even by an earlier upload. If so, import a new worksheet and export again.",
  ];
  if (skipped > 0) {
    notes.unshift(
      `Moodle cannot read the date of its existing grade in ${skipped} ${skipped === 1 ? "row" : "rows"}, and will skip ${skipped === 1 ? "it" : "them"} unless you tick ${OVERRIDE_BOX}.`,
    );
  } else if (regraded) {
    notes.push(
      `If your time zone in Moodle is behind the server's, it also skips regrades unless you tick ${OVERRIDE_BOX}.`,
    );
  }
  return notes;
}

/** Moodle would skip a grade above its maximum without a word, so `scale` has capped these. */
function cappedNotes(rows: ExportRow[], marks: Map<number, ExportMark>): string[] {
  const capped = rows.flatMap(({ number, name, grade }) => {
    const { total = null, max = 0 } = marks.get(number) ?? {};
    const isCapped = grade !== null && total !== null && total > max;
    return isCapped ? `${name ?? `participant ${number}`} (${total} of ${max})` : [];
  });
  if (capped.length === 0) return [];
  const more = capped.length > MAX_NAMED ? ` and ${capped.length - MAX_NAMED} more` : "";
  return [
    `Moodle takes no grade above its maximum, so extra credit is capped there for ${capped.slice(0, MAX_NAMED).join(", ")}${more}. Feedback and the CSV of marks keep the true total.`,
  ];
}

/** Fills in the worksheet for upload. `marks` is keyed by participant number. */
export function fillWorksheet(
  worksheet: Worksheet,
  marks: Map<number, ExportMark>,
  options: { comments: "keep" | "write" },
): { csv: string; rows: ExportRow[]; notes: string[] } {
  const decided = worksheet.participants.map((participant) => ({
    participant,
    ...decide(participant, marks.get(participant.number), worksheet.maxGrade),
  }));
  // A comment goes only with its grade: Moodle would show it to the student at once.
  const comments = new Map(
    decided
      .filter(({ grade }) => grade !== null)
      .map(({ participant: { number } }) => [number, marks.get(number)?.comment ?? ""]),
  );
  const withheld = options.comments === "write" ? whyNotWriteComments(worksheet, comments) : null;
  const writing = options.comments === "write" && withheld === null;

  let skipped = 0;
  const rows = decided.map(({ participant, outcome, grade, reason }): ExportRow => {
    const { number, name, grade: previous } = participant;
    const reasons = reason === null ? [] : [reason];
    const newComment = writing && !holdsComment(worksheet, participant, comments.get(number) ?? "");
    if (outcome === "unchanged" && newComment) reasons.push("Only the comment is new.");
    if ((outcome === "changed" || newComment) && guardWillSkip(worksheet, participant)) {
      skipped++;
      reasons.push(`Moodle will skip this row unless you tick ${OVERRIDE_BOX}.`);
    }
    return { number, name, outcome, grade, previous, reason: reasons.join(" ") || null };
  });

  const regraded = rows.some((row) => row.outcome === "changed" && row.previous !== null);
  return {
    csv: worksheetCsv(worksheet, rows, writing ? comments : null),
    rows: [...rows, ...strangers(worksheet, marks)],
    notes: [
      ...(withheld ? [withheld] : []),
      ...cappedNotes(rows, marks),
      ...guardNotes(skipped, regraded),
    ],
  };
}

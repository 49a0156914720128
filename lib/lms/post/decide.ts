import type { GradeCheck, HeldGrade, OutgoingGrade } from "@/lib/integrations/lms/types";
import type { Posting, Turn } from "./plan";
import { wasSent } from "./posts";
import { type Doubt, gradeIn, type PostOutcome } from "./types";

export type Found = GradeCheck & { held: HeldGrade };

function whyEdited({ row, stamps }: Turn, outgoing: OutgoingGrade, held: HeldGrade, lms: string) {
  const there = gradeIn(held);
  if (wasSent(row, there)) return undefined;
  if (outgoing.replacesUnseen) {
    return `Marking was begun in ${lms}, which shows no comment or file before its release. Sending would replace them.`;
  }
  // A blank where we posted was cleared by somebody, unless it belongs to a new attempt.
  const isFresh = there === null && row.posted?.submissionId !== stamps.submissionId;
  if (isFresh || there === outgoing.grade) return undefined;
  return row.posted
    ? `The grade was changed in ${lms} after it was posted.`
    : `A different grade was entered in ${lms}.`;
}

function whyReplaced({ entry, there, line }: Turn, held: HeldGrade, lms: string) {
  if (entry.grade.state !== "handed_in" || line.takesBack) return undefined;
  if (there.isUnfetched) return `${lms} holds newer work than was marked here.`;
  if (!there.isGone || held.hasWork) return undefined;
  return `${lms} holds no work of theirs. What was marked has been removed there, or was fetched through another link.`;
}

/** Whether a grade may go, given what the LMS holds. The line is told why not. */
export function decide(
  { lms, input }: Posting,
  turn: Turn,
  outgoing: OutgoingGrade,
  { held, differs, unsupported }: Found,
): PostOutcome {
  const { entry, there, line } = turn;
  const refuse = (why: string): PostOutcome => {
    line.notes.unshift(why);
    return "refused";
  };
  /** Notes it, and says whether it stands in the way. */
  function stands(doubt: Doubt, note: string | undefined): boolean {
    if (!note) return false;
    line.doubts.push(doubt);
    line.notes.unshift(note);
    const whom = input.despite?.[doubt];
    return whom !== "all" && !whom?.includes(line.enrolmentId);
  }

  const impossible = unsupported.find(({ part }) => part === "grade")?.reason;
  if (impossible && (outgoing.grade !== "excused" || held.grade !== null))
    return refuse(impossible);
  // The report says once what is so for the whole class.
  const reasons = unsupported.map(({ reason }) => reason);
  line.notes.push(...reasons.filter((reason) => !lms.open.assignment.cautions.includes(reason)));
  // A blank is the nearest that such an LMS has to an excusal.
  if (impossible) return "unchanged";
  const isZero = entry.grade.state === "missing" && !line.takesBack;
  if (isZero && (there.submission ? there.isUnfetched : held.hasWork)) {
    return refuse(`${lms.name} holds work that has not been fetched, so a zero may be wrong.`);
  }
  if (held.refusal && differs.length > 0) return refuse(held.refusal);
  const isReplaced = stands("replaced", whyReplaced(turn, held, lms.name));
  if (differs.length === 0) return "unchanged";
  const isEdited = stands("edited", whyEdited(turn, outgoing, held, lms.name));
  return isReplaced || isEdited ? "held" : "ready";
}

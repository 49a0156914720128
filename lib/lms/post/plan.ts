import type { Current } from "@/lib/assignments/versions";
import type { Course } from "@/lib/auth/access";
import type { Entry } from "@/lib/grading/entries";
import type { GradeCheck, HeldGrade, OutgoingGrade } from "@/lib/integrations/lms/types";
import type { Counterpart } from "../counterpart";
import { gradeIn, isCommentOurs, isGradeOurs } from "./judge";
import { commentFor, fileFor } from "./outgoing";
import { type PostRow, sentSoFar } from "./posts";
import type { Doubt, PostInput, PostLine, PostOutcome } from "./types";
import type { WorkThere } from "./unfetched";

export type Posting = { course: Course; lms: Counterpart; input: PostInput; maxGrade: number };

/** One student, as things stand at their turn. */
export type Turn = {
  current: Current;
  entry: Entry;
  row: PostRow;
  there: WorkThere | undefined;
  line: PostLine;
};

async function compose({ course, input }: Posting, { current, entry, row }: Turn) {
  const comment = input.comments === false ? undefined : commentFor(current, entry);
  // An empty comment goes only to take back one of ours, such as word of a penalty since waived.
  const isWanted = comment?.text || sentSoFar(row).some((sent) => sent.comment?.text);
  return {
    comment: isWanted ? comment : undefined,
    file: input.files === false ? undefined : await fileFor(course, current, entry),
  };
}

function doubter({ input }: Posting, { line }: Turn) {
  /** Notes it, and says whether it stands in the way. */
  return (doubt: Doubt, note: string): boolean => {
    line.doubts = [...new Set([...line.doubts, doubt])];
    line.notes.push(note);
    const whom = input.despite?.[doubt];
    return whom !== "all" && !whom?.includes(line.enrolmentId);
  };
}

async function decide(
  posting: Posting,
  turn: Turn,
  outgoing: OutgoingGrade,
  { held, differs, unsupported }: GradeCheck & { held: HeldGrade },
): Promise<PostOutcome> {
  const { name } = posting.lms;
  const { entry, row, there, line } = turn;
  const stands = doubter(posting, turn);
  const isIdle = () => line.parts.length === 0;
  line.parts = differs;
  line.notes.push(...unsupported.map(({ reason }) => reason));
  if (unsupported.some(({ part }) => part === "grade")) {
    // A blank is the nearest that such an LMS has to an excusal.
    return outgoing.grade === "excused" && held.grade === null ? "unchanged" : "refused";
  }
  if (entry.grade.state === "missing" && (there ? there.isUnfetched : held.hasWork)) {
    line.notes.push(`${name} holds work that has not been fetched, so a zero may be wrong.`);
    return "refused";
  }
  if (held.refusal && !isIdle()) {
    line.notes.push(held.refusal);
    return "refused";
  }
  const isReplaced =
    entry.grade.state === "handed_in" &&
    there?.isUnfetched &&
    stands("replaced", `${name} holds newer work than was marked here. Fetch it first.`);
  const isEdited =
    gradeIn(held) !== outgoing.grade &&
    differs.includes("grade") &&
    !isGradeOurs(held, row, entry.work?.submissionId ?? null) &&
    stands("edited", `The grade in ${name} was ${row.posted ? "changed" : "entered"} there.`);
  if (differs.includes("comment") && !(await isCommentOurs(posting.lms, row, outgoing))) {
    const isKept = stands("edited", `The comment in ${name} was written or changed there.`);
    if (isKept && !isEdited) {
      outgoing.comment = undefined;
      line.parts = differs.filter((part) => part !== "comment");
      line.notes.push("It is kept in place of ours.");
    }
  }
  if (isIdle()) return "unchanged";
  return isReplaced || isEdited ? "held" : "ready";
}

/** Asks the LMS what it holds, and fills in the student's line. Gives what the LMS should hold. */
export async function plan(posting: Posting, turn: Turn): Promise<OutgoingGrade | undefined> {
  const { lms } = posting;
  const { line } = turn;
  const { grade } = line;
  const userId = lms.userIds.get(line.enrolmentId);
  const refuse = (why: string) => void Object.assign(line, { outcome: "refused", notes: [why] });
  if (grade === null) return undefined;
  if (!userId) return refuse(`Not matched with anybody in ${lms.name}. Sync the roster.`);
  const outgoing: OutgoingGrade = { userId, grade, ...(await compose(posting, turn)) };
  const { held, ...check } = await lms.open.checkGrade(outgoing);
  if (!held) return refuse(`Not among this assignment's students in ${lms.name}.`);
  line.previous = gradeIn(held);
  line.hidden = held.hidden;
  line.outcome = await decide(posting, turn, outgoing, { held, ...check });
  if (line.outcome === "refused" || line.outcome === "unchanged") line.parts = [];
  return ["ready", "unchanged"].includes(line.outcome) ? outgoing : undefined;
}

import type { Current } from "@/lib/assignments/versions";
import type { Course } from "@/lib/auth/access";
import type { Entry } from "@/lib/grading/entries";
import type { GradeCheck, OpenAssignment, OutgoingGrade } from "@/lib/integrations/lms/types";
import type { Counterpart } from "../counterpart";
import { writeComment } from "./comment";
import { decide } from "./decide";
import { commentFor, fileFor } from "./outgoing";
import { type PostRow, wasSent } from "./posts";
import type { Stamps } from "./stamps";
import { gradeIn, type PostInput, type PostLine, TAKEN_BACK } from "./types";
import type { WorkThere } from "./unfetched";

export type Posting = { course: Course; lms: Counterpart; input: PostInput; maxGrade: number };

/** One student, as things stand at their turn. */
export type Turn = {
  current: Current;
  entry: Entry;
  stamps: Stamps;
  row: PostRow;
  there: WorkThere;
  line: PostLine;
};

/** An empty comment goes too: it takes back one of ours, such as word of a penalty since waived. */
async function compose({ course, input }: Posting, { current, entry, line }: Turn) {
  // Marking that is unfinished stays here.
  if (line.takesBack) return input.comments === false ? {} : { comment: writeComment([], "") };
  const page = () => (input.pageOf ? input.pageOf(entry.handle) : fileFor(course, current, entry));
  return {
    comment: input.comments === false ? undefined : commentFor(current, entry),
    file: input.files === false ? undefined : await page(),
  };
}

/** Where the LMS cannot be asked what it holds, our own note of what we sent must do. */
const isAsPosted = ({ row: { posted, unconfirmed }, stamps }: Turn, check: GradeCheck): boolean =>
  check.differs.length + unconfirmed.length === 0 &&
  posted?.gradeStamp === stamps.gradeStamp &&
  posted.feedbackStamp === stamps.feedbackStamp &&
  (check.unread ?? []).every((part) => posted.parts.includes(part));

/** If sending would replace feedback that the LMS does not show, says so on `outgoing`. */
export async function allowingUnseen(
  open: OpenAssignment,
  outgoing: OutgoingGrade,
  check: GradeCheck,
): Promise<GradeCheck> {
  const isUnread = Boolean(check.unread?.length);
  if (!isUnread && !check.held?.refusal) return check;
  const replacing = await open.checkGrade({ ...outgoing, replacesUnseen: true });
  if (!isUnread && replacing.held?.refusal) return check;
  outgoing.replacesUnseen = true;
  return replacing;
}

/** Where the LMS has no excusals, a blank must replace our grade. Says so on `outgoing`. */
async function checkOrBlank(open: OpenAssignment, outgoing: OutgoingGrade, { row, line }: Turn) {
  const found = await open.checkGrade(outgoing);
  const impossible = found.unsupported.find(({ part }) => part === "grade");
  const there = found.held?.grade ?? null;
  if (!impossible || outgoing.grade !== "excused" || there === null || !wasSent(row, there)) {
    return found;
  }
  outgoing.grade = null;
  line.notes.push(TAKEN_BACK, impossible.reason);
  return open.checkGrade(outgoing);
}

/** Asks the LMS what it holds, and fills in the student's line. Gives what the LMS should hold. */
export async function plan(posting: Posting, turn: Turn): Promise<OutgoingGrade | undefined> {
  const { name, open, userIds } = posting.lms;
  const { line } = turn;
  const { grade } = line;
  const userId = userIds.get(line.enrolmentId);
  const refuse = (why: string) => void Object.assign(line, { outcome: "refused", notes: [why] });
  if (line.outcome !== "not_reached") return undefined;
  if (!userId) return refuse(`Not matched with anybody in ${name}.`);
  const outgoing: OutgoingGrade = { userId, grade, ...(await compose(posting, turn)) };
  const first = await checkOrBlank(open, outgoing, turn);
  const isSame = isAsPosted(turn, first);
  if (isSame) outgoing.sentAt = turn.row.posted?.sentAt;
  const { held, ...check } = isSame ? first : await allowingUnseen(open, outgoing, first);
  line.previous = held && gradeIn(held);
  if (line.takesBack && (!held || (line.previous !== null && !wasSent(turn.row, gradeIn(held))))) {
    const notes = [`${name} no longer holds the grade that was posted, so nothing is taken back.`];
    return void Object.assign(line, { outcome: "skipped", notes });
  }
  if (!held) return refuse(`Not among this assignment's students in ${name}.`);
  line.hidden = held.hidden;
  line.outcome = decide(posting, turn, outgoing, { held, ...check });
  if (line.outcome === "ready" || line.outcome === "held") line.parts = check.differs;
  return line.outcome === "ready" || line.outcome === "unchanged" ? outgoing : undefined;
}

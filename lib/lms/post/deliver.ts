import { LmsError } from "@/lib/integrations/lms/error";
import type { GradeCheck, OutgoingGrade } from "@/lib/integrations/lms/types";
import { formatPoints } from "@/lib/marks/arithmetic";
import { gradeIn } from "./judge";
import { type Posting, plan, type Turn } from "./plan";
import { notePosted, noteSending } from "./posts";
import type { Stamps } from "./stamps";
import { type LmsGrade, PART_NAMES, type PostLine } from "./types";

export type StampedTurn = Turn & { stamps: Stamps };
type Planned = StampedTurn & { outgoing: OutgoingGrade };

/** One student's refusal does not stop the class. An expired token or an outage does. */
async function unlessRefused<T>(line: PostLine, work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof LmsError && error.fault === "refused")) throw error;
    line.outcome = "refused";
    line.notes.push(error.message);
    return undefined;
  }
}

function confirm({ input }: Posting, { row, outgoing, stamps }: Planned, grade: LmsGrade) {
  const isGradeOnly = input.comments === false && input.files === false;
  return notePosted(row, {
    ...stamps,
    ...(isGradeOnly && { feedbackStamp: null }),
    grade,
    comment: outgoing.comment ?? row.unconfirmed.at(-1)?.comment ?? row.posted?.comment,
    at: new Date().toISOString(),
  });
}

function describeLoss(lmsName: string, { held, differs }: GradeCheck): string {
  if (!held) return `${lmsName} no longer lists this student.`;
  const lost = differs.map((part) => PART_NAMES[part]).join(" or the ");
  if (!differs.includes("grade")) return `${lmsName} has the grade, but did not keep the ${lost}.`;
  const there = gradeIn(held);
  const holds = typeof there === "number" ? formatPoints(there) : (there ?? "no grade");
  const why = held.refusal ?? "It may be locked or overridden in the gradebook.";
  return `${lmsName} did not keep the ${lost}, and shows ${holds}. ${why}`;
}

async function readBack(posting: Posting, planned: Planned): Promise<void> {
  const { lms } = posting;
  const { line, outgoing } = planned;
  const check = await lms.open.checkGrade(outgoing);
  const { held, differs } = check;
  if (!held || differs.length > 0) {
    line.outcome = "not_arrived";
    line.notes.push(describeLoss(lms.name, check));
    return;
  }
  if (held.deducted > 0) {
    line.notes.push(`${lms.name}'s own late policy takes ${formatPoints(held.deducted)} from it.`);
  }
  await confirm(posting, planned, gradeIn(held));
  line.hidden = held.hidden;
  if (line.outcome !== "unchanged") line.outcome = "posted";
}

/**
 * Posts to one student or one group. An LMS may copy a member's grade to the others, so all are
 * looked at before anything is sent, and read back after everything is. Gives those who hold it.
 */
export async function deliver(posting: Posting, turns: StampedTurn[]): Promise<Planned[]> {
  const all: Planned[] = [];
  for (const turn of turns) {
    const outgoing = await unlessRefused(turn.line, () => plan(posting, turn));
    if (!outgoing || posting.input.dryRun) continue;
    if (turn.line.outcome === "ready") turn.line.outcome = "not_reached";
    all.push({ ...turn, outgoing });
  }
  const ready = all.filter(({ line }) => line.outcome === "not_reached");
  for (const { row, outgoing } of ready) {
    await noteSending(row, { grade: outgoing.grade, comment: outgoing.comment });
  }
  for (const { line, outgoing } of ready) {
    await unlessRefused(line, () => posting.lms.open.sendGrade(outgoing));
  }
  for (const planned of all.filter(({ line }) => line.outcome !== "refused")) {
    const { line, row } = planned;
    if (ready.length > 0) await unlessRefused(line, () => readBack(posting, planned));
    else await confirm(posting, planned, line.previous ?? null);
    // Its reply was lost, so nobody has been told yet.
    if (line.outcome === "unchanged" && row.unconfirmed.length > 0) line.outcome = "posted";
  }
  return all.filter(({ line }) => ["posted", "unchanged"].includes(line.outcome));
}

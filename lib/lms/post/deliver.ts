import type { OutgoingGrade } from "@/lib/integrations/lms/types";
import { forgetPosted } from "@/lib/schedule/forget-posted";
import { type Posting, plan, type Turn } from "./plan";
import { forgetPost, notePosted, noteSending } from "./posts";
import { type Delivered, readBack, unlessRefused } from "./read-back";
import { gradeIn, type LmsGrade } from "./types";

type Planned = Turn & { outgoing: OutgoingGrade };

function confirm({ row, line, outgoing, stamps }: Planned, grade: LmsGrade): Promise<void> {
  const parts = (["grade", "comment", "file"] as const).filter(
    (part) => outgoing[part] !== undefined,
  );
  const isGradeOnly = parts.length === 1;
  const sentAt = line.outcome === "posted" ? new Date().toISOString() : outgoing.sentAt;
  return notePosted(row, {
    ...stamps,
    ...(isGradeOnly && { feedbackStamp: null }),
    grade,
    parts,
    sentAt,
  });
}

/**
 * Posts to one student or one group. An LMS may copy a member's grade to the others, so all are
 * looked at before anything is sent, and read back after everything is. Gives those who hold it.
 */
export async function deliver(posting: Posting, turns: Turn[]): Promise<Delivered[]> {
  const { lms, input } = posting;
  const all: Planned[] = [];
  for (const turn of turns) {
    const outgoing = await unlessRefused(turn.line, () => plan(posting, turn));
    if (input.dryRun) continue;
    if (turn.line.takesBack && turn.line.outcome === "skipped") await forgetPost(turn.row);
    if (!outgoing) continue;
    if (turn.line.outcome === "ready") turn.line.outcome = "not_reached";
    all.push({ ...turn, outgoing });
  }
  const ready = all.filter(({ line }) => line.outcome === "not_reached");
  for (const { row, outgoing } of ready) await noteSending(row, outgoing.grade);
  for (const { line, outgoing } of ready) {
    await unlessRefused(line, () => lms.open.sendGrade(outgoing));
  }

  const delivered: Delivered[] = [];
  for (const planned of all.filter(({ line }) => line.outcome !== "refused")) {
    const { line, row, outgoing } = planned;
    let there = line.previous ?? null;
    if (ready.length > 0 || (input.reveal && line.hidden)) {
      const held = await unlessRefused(line, () => readBack(lms, line, outgoing, input.reveal));
      if (!held) continue;
      there = gradeIn(held);
    }
    await confirm(planned, there);
    if (line.takesBack) await forgetPosted(row.assignmentId, row.enrolmentId);
    // An earlier try got through, but lost its reply.
    if (row.unconfirmed.includes(there)) line.outcome = "posted";
    // A whole class's feedback files might not fit in memory.
    delivered.push({ line, outgoing: { userId: outgoing.userId, grade: outgoing.grade } });
  }
  return delivered;
}

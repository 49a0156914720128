import { LmsError } from "@/lib/integrations/lms/error";
import type { GradeCheck, GradePart, OutgoingGrade } from "@/lib/integrations/lms/types";
import { formatPoints } from "@/lib/marks/arithmetic";
import type { Counterpart } from "../counterpart";
import { gradeIn, PART_NAMES, type PostLine } from "./types";

type Site = Pick<Counterpart, "name" | "open">;

/** One student's refusal does not stop the class. An expired token or an outage does. */
export async function unlessRefused<T>(line: PostLine, work: () => Promise<T>) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof LmsError && error.fault === "refused")) throw error;
    line.outcome = "refused";
    line.notes.unshift(error.message);
    return undefined;
  }
}

const named = (parts: GradePart[]) => parts.map((part) => `the ${PART_NAMES[part]}`).join(" or ");

function describeLoss(lms: string, { held, differs }: GradeCheck): string {
  if (!held) return `${lms} no longer lists this student.`;
  if (!differs.includes("grade")) return `${lms} has the grade, but not ${named(differs)}.`;
  const there = gradeIn(held);
  const shown = typeof there === "number" ? formatPoints(there) : (there ?? "no grade");
  const why = held.refusal ?? "It may be locked or overridden in the gradebook.";
  return `${lms} did not keep ${named(differs)}, and shows ${shown}. ${why}`;
}

/** Gives what the LMS holds, if that is all that was sent. The line is told either way. */
export async function readBack(
  { name, open }: Site,
  line: PostLine,
  outgoing: OutgoingGrade,
  reveal: boolean | undefined,
) {
  let check = await open.checkGrade(outgoing);
  if (reveal && check.differs.length === 0 && check.unread?.length) {
    await open.revealGrades([outgoing.userId]);
    check = await open.checkGrade(outgoing);
  }
  const { held, differs, unread = [] } = check;
  if (!held || differs.length > 0) {
    line.outcome = "not_arrived";
    line.notes.unshift(describeLoss(name, check));
    return undefined;
  }
  if (unread.length > 0) line.notes.push(`${name} does not yet let us read back ${named(unread)}.`);
  if (held.deducted > 0) {
    line.notes.push(`${name}'s own late policy takes ${formatPoints(held.deducted)} from it.`);
  }
  line.hidden = held.hidden;
  if (line.outcome !== "unchanged") line.outcome = "posted";
  return held;
}

export type Delivered = { line: PostLine; outgoing: Pick<OutgoingGrade, "userId" | "grade"> };

/** Shows the grades that are held back, and looks again. Gives why the LMS would not, if so. */
export async function revealAll({ open }: Site, all: Delivered[]): Promise<string[]> {
  const hidden = all.filter(({ line }) => line.hidden);
  if (hidden.length === 0) return [];
  const refusals: string[] = [];
  await open.revealGrades(hidden.map(({ outgoing }) => outgoing.userId)).catch((error) => {
    if (!(error instanceof LmsError && error.fault === "refused")) throw error;
    refusals.push(error.message);
  });
  for (const { line, outgoing } of hidden) {
    line.hidden = (await open.checkGrade(outgoing)).held?.hidden;
  }
  return refusals;
}

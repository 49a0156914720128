import type { Transaction } from "@/db/client";
import { isAmong } from "@/db/rows";
import { carriedMarks, marks } from "@/db/schema";
import type { Doubt } from "@/lib/answers/carrying";
import { saysAnything } from "@/lib/answers/giving";
import type { Mark } from "@/lib/grading/assessments";

/** Some students' attempt that counts has become the submission `to`. */
export type Move = {
  /** What counted for each of them before: null for one who had nothing. */
  from: (string | null)[];
  to: string;
};

/** A mark on an earlier attempt that the newer one should get, or be flagged for. */
export type Handover = {
  mark: Mark;
  to: string;
  /** What an earlier carry-over left on `to`, which nobody has touched since. */
  replaces?: Mark;
  /** Set where it is plain, without reading the work, that the mark cannot be carried. */
  doubt?: Doubt;
};

async function loadLedger(tx: Transaction, ids: string[]) {
  const links = await tx.select().from(carriedMarks).where(isAmong(carriedMarks.submissionId, ids));
  const all = [...ids, ...links.map(({ fromSubmissionId }) => fromSubmissionId)];
  const found = await tx.select().from(marks).where(isAmong(marks.submissionId, all));
  const marksOf = Map.groupBy(found, ({ submissionId }) => submissionId);
  const linkOf = new Map(links.map((link) => [`${link.submissionId} ${link.questionId}`, link]));
  return {
    marksOf: (id: string) => marksOf.get(id) ?? [],
    markOf: (id: string, asked: string) =>
      marksOf.get(id)?.find(({ questionId }) => questionId === asked),
    linkOf: ({ submissionId, questionId }: Mark) => linkOf.get(`${submissionId} ${questionId}`),
  };
}

type Ledger = Awaited<ReturnType<typeof loadLedger>>;

/** An attempt that was flagged and never marked stands for the one that was. */
function originOf(mark: Mark, ledger: Ledger): Pick<Handover, "mark" | "doubt"> {
  const link = mark.flag === "changed" && !saysAnything(mark) ? ledger.linkOf(mark) : undefined;
  const origin = link && ledger.markOf(link.fromSubmissionId, mark.questionId);
  if (!link || !origin) return { mark };
  return { mark: origin, doubt: link.doubt === "team" ? "team" : undefined };
}

/** Whether nobody has touched `copy` since it was carried from `origin`, in one step or several. */
function isCopyOf(copy: Mark, origin: Mark, ledger: Ledger, seen = new Set<Mark>()): boolean {
  const link = ledger.linkOf(copy);
  if (link?.revision !== copy.revision || seen.has(copy)) return false;
  if (link.fromSubmissionId === origin.submissionId) return true;
  const between = ledger.markOf(link.fromSubmissionId, copy.questionId);
  return between !== undefined && isCopyOf(between, origin, ledger, seen.add(copy));
}

function handoversOf({ from, to }: Move, ledger: Ledger): Handover[] {
  const earlier = new Set(from);
  const origins = [...earlier]
    .flatMap((id) => (id === null || id === to ? [] : ledger.marksOf(id)))
    .map((mark) => originOf(mark, ledger));
  const byQuestion = Map.groupBy(origins, ({ mark }) => mark.questionId);
  return [...byQuestion].flatMap(([questionId, found]) => {
    const origin = found.find(({ mark }) => saysAnything(mark)) ?? found[0];
    if (!origin) return [];
    const { mark, doubt } = origin;
    const replaces = ledger.markOf(to, questionId);
    const isCopy = replaces && isCopyOf(replaces, mark, ledger);
    // Files that were handed in before keep their own marks.
    if (replaces ? !isCopy : !saysAnything(mark) && mark.flag !== "marker") return [];
    return { mark, to, replaces, doubt: earlier.size > 1 ? "team" : doubt };
  });
}

export const submissionsIn = (moves: Move[]): string[] =>
  moves.flatMap(({ from, to }) => [to, ...from.filter((id) => id !== null)]);

export async function findHandovers(tx: Transaction, moves: Move[]): Promise<Handover[]> {
  const ledger = await loadLedger(tx, submissionsIn(moves));
  const all = moves.flatMap((move) => handoversOf(move, ledger));
  // A team that was split may come back to one submission from several.
  return [...new Map(all.map((each) => [`${each.to} ${each.mark.questionId}`, each])).values()];
}

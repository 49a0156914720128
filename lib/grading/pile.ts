import { isBlind } from "@/lib/anonymity/is-blind";
import { loadAliases } from "@/lib/anonymity/load-aliases";
import { type Veil, veilOf } from "@/lib/anonymity/veil";
import { veilSummary } from "@/lib/anonymity/veil-summary";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import type { Result } from "@/lib/marks/result";
import { loadPeople, loadStandings, type Person } from "./standings";
import type { Summary } from "./summaries";

/** One submission that counts. A team's members share one. */
export type PileEntry = {
  id: string;
  /** What this actor may call its authors. */
  name: string;
  /** Null where this actor may not know. */
  studentId: string | null;
  /** For the server's own use, such as allocation. They must not reach a page. */
  authors: Person[];
  summary: Summary;
  /** For `veilFor`, where the work is anonymous. */
  veil?: () => Veil;
};

/**
 * An assignment's submissions, named and ordered as every marking page shows them. Pass whatever
 * else they wrote or printed through `veilFor` or `loadVeil` (lib/anonymity) before it is shown.
 */
export async function loadPile(actor: Actor, current: Current): Promise<PileEntry[]> {
  const roster = await loadPeople(current.assignment.courseId);
  const { rows } = await loadStandings(current, roster);
  const pile = new Map<string, PileEntry>();
  for (const { student, work } of rows) {
    if (!work) continue;
    const id = work.attempt.submissionId;
    const authors = [...(pile.get(id)?.authors ?? []), student];
    const name = authors.map((author) => author.name).join(", ");
    pile.set(id, { id, name, studentId: student.id, authors, summary: work.summary });
  }
  if (!isBlind(actor, current.assignment)) return [...pile.values()];
  // Read after the standings, so that it knows every submission among them.
  const aliases = await loadAliases(current.assignment);
  const taken = new Set<string>();
  return [...aliases].flatMap(([id, { name: alias, files }]) => {
    const entry = pile.get(id);
    if (!entry) return [];
    // A waiver for one member can make two attempts of the same team count.
    let name = alias;
    for (let copy = 2; taken.has(name); copy++) name = `${alias} ${copy}`;
    taken.add(name);
    const { authors, summary } = entry;
    const veil = () =>
      veilOf(authors, { roster, submitted: files, provided: current.version.files });
    return { id, name, studentId: null, authors, summary: veilSummary(summary, veil), veil };
  });
}

/** The questions that wait for a person. A test that has yet to run waits for nobody. */
export function wantedIn({ status, questions }: Pick<Result, "status" | "questions">): string[] {
  const hasRun = status === "unreadable" || status === "needs_marking";
  return questions
    .filter(({ kind, points }) => points === null && (hasRun || kind === "manual"))
    .map(({ id }) => id);
}

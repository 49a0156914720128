import { db } from "@/db/client";
import { veilFor } from "@/lib/anonymity/load-veil";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import type { Question } from "@/lib/dialects/questions";
import { type Mark, testedIn } from "@/lib/grading/assessments";
import { loadContenders } from "@/lib/grading/contenders";
import { loadPile, type PileEntry } from "@/lib/grading/pile";
import { countedAmong } from "@/lib/marks/counting";
import { type Direction, impactOf } from "./impact";
import { pairById } from "./moves";
import type { Line, Review } from "./review";

type NamedLine = Line & { entry: PileEntry };

const hasWork = (mark: Mark | undefined): boolean =>
  mark !== undefined &&
  (mark.points !== null || mark.ticks !== null || mark.comment !== "" || mark.notes.length > 0);

type Terms = Pick<Question, "name" | "kind" | "max"> & { asks?: string };

/** A quiz's question is known by what it asks. Its name is only its place, and no loss if it moves. */
function termsOf(question: Question | null): Terms | null {
  if (!question) return null;
  const { id, name, kind, max, wording } = question;
  if (!wording) return { name, kind, max };
  const text = wording.text.replace(/\s+/g, " ");
  const asks = text.length > 200 ? `${text.slice(0, 200).toWellFormed()}…` : text;
  return { name: id, kind, max, asks };
}

function questionChanges({ version }: Current, review: Review, lines: Line[]) {
  return pairById(version.questions, review.version.questions).flatMap((pair) => {
    const [before, after] = [termsOf(pair.before), termsOf(pair.after)];
    const { id } = pair;
    const replacedBy = review.replacements.find(({ removed }) => removed === id)?.added ?? null;
    if (replacedBy === null && JSON.stringify(before) === JSON.stringify(after)) return [];
    return {
      ...{ id, before, after },
      /** The new question that the instructor put in its place. */
      replacedBy,
      /** How many answers to it have a marker's points or comments. */
      byHand: lines.filter((line) => hasWork(line.before.marks.get(id))).length,
    };
  });
}

function failuresOf(actor: Actor, current: Current, lines: NamedLine[]) {
  const failed = lines.flatMap(({ trial, entry }) => {
    if (!trial?.fault) return [];
    const told = { fault: trial.fault, message: trial.failure ?? "" };
    return { ...(veilFor(actor, current, entry).failure(told) ?? told), name: entry.name };
  });
  const byCause = Map.groupBy(failed, ({ fault, message }) => `${fault} ${message}`);
  return [...byCause.values()].flatMap(([first, ...rest]) =>
    first ? { ...first, others: rest.length } : [],
  );
}

/** By student, the outcome of their best attempt under the new tests, once all have been tried. */
async function bestAfter({ assignment }: Current, lineOf: Map<string, Line>) {
  const isMoot = assignment.counting !== "best" || lineOf.size === 0;
  const students = isMoot ? [] : await loadContenders(db(), assignment);
  const bests = students.map(({ student, terms, contenders }) => {
    const tried = contenders.flatMap((attempt) => {
      const after = lineOf.get(attempt.submissionId)?.after;
      return after ? { ...attempt, after } : [];
    });
    const best = countedAmong(tried, ({ after }) => testedIn(after), assignment, terms);
    return [student.id, tried.length === contenders.length ? best?.after : undefined] as const;
  });
  return new Map(bests);
}

/** A review as staff see it, with the class named and ordered as in the pile. */
export async function describeReview(actor: Actor, current: Current, review: Review) {
  const lineOf = new Map(review.lines.map((line) => [line.submissionId, line]));
  const pile = lineOf.size > 0 ? await loadPile(actor, current) : [];
  const lines = pile.flatMap((entry): NamedLine[] => {
    const line = lineOf.get(entry.id);
    return line ? [{ ...line, entry }] : [];
  });
  const bests = await bestAfter(current, lineOf);
  const rows = lines.flatMap(({ entry: { id, name, authors }, before, ...line }) => {
    const after = bests.get(authors[0]?.id ?? "") ?? line.after;
    return after ? { id, name, ...impactOf(before.result, after.result, after.scores) } : [];
  });
  const counts: Record<Direction, number> = {
    up: 0,
    down: 0,
    unmarked: 0,
    marked: 0,
    unchanged: 0,
  };
  for (const { direction } of rows) counts[direction]++;
  const inState = (...states: unknown[]) =>
    lines.filter(({ trial }) => states.includes(trial?.state)).length;
  return {
    questions: questionChanges(current, review, lines),
    submissions: {
      all: lines.length,
      tried: rows.length,
      waiting: inState("queued", "running"),
      stopped: inState("cancelled"),
      /** Handed in, or restored, after the trials were queued. */
      arrived: inState(undefined),
    },
    failures: failuresOf(actor, current, lines),
    counts,
    rows: rows.filter(({ questions }) => questions.length > 0),
  };
}

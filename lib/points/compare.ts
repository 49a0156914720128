import { warning } from "@/lib/dialects/problems";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { NotebookQuestion, Problem } from "@/lib/dialects/types";
import { sumOfMax, sumPoints } from "@/lib/marks/arithmetic";
import { type Amount, exactly, outOf, pointsText, totalOf } from "./amounts";
import { headingsOf, type Place } from "./find-headings";
import {
  describeNesting,
  grandTotal,
  makeSubtotal,
  outlineOf,
  type Part,
  worthBelow,
} from "./outline";
import { firstLines, placeQuestions } from "./place-questions";

/** A heading, the questions directly under it, and with those of its subheadings. */
export type Section<Q> = { part: Part; questions: Q[]; within: Q[]; warnings: string[] };

export type Comparison<Q> = {
  sections: Section<Q>[];
  /** Under no heading with points. */
  loose: Q[];
  /** What the headings add up to. */
  total: Amount[];
  problems: Problem[];
};

const KINDS = [
  { kind: "auto", type: /\bauto/i, how: "automatically" },
  { kind: "manual", type: /\b(?:manual|hand\b)/i, how: "by hand" },
];

export const maxOfKind = (questions: Pick<NotebookQuestion, "kind" | "max">[], kind: string) =>
  sumOfMax(questions.filter((question) => question.kind === kind));

/** A heading takes in its subheadings, unless questions of its own account for all of its points. */
function settleNesting({ part, questions }: Section<NotebookQuestion>): void {
  const below = outOf(worthBelow(part));
  const given = outOf(part.amounts);
  if (part.isSubtotal || below === 0 || sumOfMax(questions) === given) return;
  makeSubtotal(part, questions.length > 0 ? sumPoints([given, -below]) : 0);
}

function sumWarning({ part, questions, within }: Section<NotebookQuestion>): string | undefined {
  const [given, asked] = [outOf(part.amounts), sumOfMax(part.isSubtotal ? within : questions)];
  const gives = `“${part.name}” gives ${pointsText(given)}`;
  if (part.isSubtotal && questions.length === 0) {
    const nesting = describeNesting(part);
    return nesting && `${nesting}.`;
  }
  if (given === asked) return undefined;
  if (given < 0 && questions.length === 0) return `${gives}, which no question takes off.`;
  if (questions.length === 0) return `${gives}, but has no question under it.`;
  if (asked === totalOf(part.amounts)) {
    return `${gives} besides extra credit, but its questions are worth ${exactly(asked)}, which all counts towards the maximum.`;
  }
  return `${gives}, but the questions under it are worth ${exactly(asked)}.`;
}

function kindWarnings({ part, questions, within }: Section<NotebookQuestion>): string[] {
  return KINDS.flatMap(({ kind, type, how }) => {
    const stated = part.amounts.filter((amount) => !amount.extra && type.test(amount.type));
    const asked = maxOfKind(part.isSubtotal ? within : questions, kind);
    if (stated.length === 0 || within.length === 0 || totalOf(stated) === asked) return [];
    return `“${part.name}” gives ${pointsText(totalOf(stated))} as “${stated[0]?.type}”, but its questions give ${exactly(asked)} ${how}.`;
  });
}

function looseWarning(loose: NotebookQuestion[]): Problem[] {
  const worth = sumOfMax(loose);
  if (worth === 0) return [];
  const names = loose.slice(0, 5).map(({ name }) => name);
  const which = names.join(", ") + (loose.length > names.length ? " and more" : "");
  return [warning(`No heading with points stands over ${which}, worth ${pointsText(worth)}.`)];
}

/** Sets a notebook's headings beside its questions, and says where their points disagree. */
export function compareHeadings<Q extends NotebookQuestion>(
  source: SourceNotebook,
  questions: Q[],
): Comparison<Q> {
  const { notebook } = source;
  const { headings, faults } = headingsOf(notebook);
  const parts = outlineOf(headings);
  const placed = parts.length > 0 ? placeQuestions(source, questions, parts) : new Map<Q, Part>();
  const owned = Map.groupBy(questions, (question) => placed.get(question));
  const inside = (part: Part): Q[] => [
    ...(owned.get(part) ?? []),
    ...part.children.flatMap(inside),
  ];
  const sections = parts.map(
    (part): Section<Q> => ({
      part,
      questions: owned.get(part) ?? [],
      within: inside(part),
      warnings: [],
    }),
  );
  const loose = owned.get(undefined) ?? [];
  const starts = notebook.format === "quiz" ? firstLines(notebook) : undefined;
  const warnAt = ({ cell = 1, line }: Place, message: string): Problem =>
    starts
      ? { severity: "warning", message, line: (starts[cell - 1] ?? 1) + line - 1 }
      : warning(message, cell);
  const problems = faults.map((fault) =>
    warnAt(fault, `A heading's points are left out. ${fault.message}`),
  );
  if (parts.length === 0) return { sections, loose, total: [], problems };

  for (const section of sections.toReversed()) settleNesting(section);
  const total = grandTotal(parts);
  if (placed.size === 0) {
    const [given, asked] = [outOf(total), sumOfMax(questions)];
    const message = `The headings give ${pointsText(given)} in all, but the questions are worth ${exactly(asked)}.`;
    if (given !== asked) problems.push(warning(message));
    return { sections, loose, total, problems };
  }
  for (const section of sections) {
    section.warnings = [sumWarning(section) ?? [], kindWarnings(section)].flat();
    problems.push(...section.warnings.map((message) => warnAt(section.part, message)));
  }
  // A quiz's question is worth 1 point without saying so.
  if (notebook.format !== "quiz") problems.push(...looseWarning(loose));
  return { sections, loose, total, problems };
}

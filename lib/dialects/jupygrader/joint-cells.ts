import { tidyText } from "@/lib/dialects/align";
import { dedent, statements } from "@/lib/notebook/python-lines";
import { isDefinition } from "@/lib/notebook/python-names";
import { splitHeader } from "./header";
import type { Part } from "./parts";
import { asHidden, cutOut, HIDDEN, solutionsIn, withStubs } from "./regions";

/** A cell that is both an answer and its test. It runs as two, so that the test is the source's. */
export const isJoint = (part: Part): boolean => part.hasSolution && part.case?.isManual === false;

/** The id of the answer that comes before a joint cell's test, which keeps the cell's own. */
export const answerIdOf = ({ cell }: Part): string => `${cell.id}-answer:`;

const code = (source: string) => ({ type: "code" as const, source });

/** How many lines there are up to the end of the statement that the last solution is in. */
function answerLength(source: string): number {
  const last = source.slice(0, solutionsIn(code(source)).at(-1)?.to ?? 0).split("\n").length - 1;
  const around = statements(source).findLast(({ first }) => first <= last);
  return Math.max(last, around?.last ?? 0) + 1;
}

function cutAt(source: string, line: number) {
  const lines = source.split("\n");
  return { head: lines.slice(0, line).join("\n").trimEnd(), tail: lines.slice(line).join("\n") };
}

/** A source's cell as its answer, and the code below that. */
export const splitSource = (source: string) => cutAt(source, answerLength(source));

/** The student may have written below the markers, so their test starts at its first known line. */
export function splitSaved(saved: string, { visible }: Part) {
  const lines = saved.split("\n");
  const known = new Set(tidyText(splitSource(visible).tail).split("\n"));
  const from = solutionsIn(code(saved)).length > 0 ? answerLength(saved) : 0;
  const test = statements(saved).find(
    (statement) =>
      statement.first >= from &&
      (known.has(lines[statement.first]?.trimEnd() ?? "") ||
        (!isDefinition(statement) && statement.tokens.some(({ text }) => /^assert/.test(text)))),
  );
  return cutAt(saved, test?.first ?? lines.length);
}

/** The hidden tests in some code that is otherwise the student's, ready to run by themselves. */
export const hiddenTestsIn = (source: string): string =>
  cutOut(code(withStubs(code(source))), HIDDEN)
    .passages.map((passage) => asHidden(dedent(passage)))
    .join("\n");

export function testOf({ cell }: Part): string {
  const shown = cutOut(cell, HIDDEN).rest;
  const { head, tail } = splitSource(cell.source);
  // A hidden region may hold a solution's markers, or the end of the answer may be inside one.
  const isClean = splitSource(shown).head === head;
  const test = isClean ? [tail] : [splitSource(shown).tail, hiddenTestsIn(cell.source)];
  return [splitHeader(splitSource(shown).head).header, ...test].filter(Boolean).join("\n");
}

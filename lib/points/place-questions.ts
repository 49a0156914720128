import { cellsOfQuestion } from "@/lib/dialects/cell-of";
import { wordsOf } from "@/lib/dialects/mograder/manual";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { NotebookQuestion } from "@/lib/dialects/types";
import { sumOfMax } from "@/lib/marks/arithmetic";
import type { Notebook } from "@/lib/notebook/types";
import { outOf } from "./amounts";
import type { Part } from "./outline";

/** The line of a quiz's file on which each of its cells starts. */
export function firstLines({ cells }: Notebook): number[] {
  let next = 1;
  return cells.map(({ source }) => {
    const first = next;
    next += source.split("\n").length;
    return first;
  });
}

/** mograder's one mark for a notebook with no marks table. */
const isHolistic = ({ format }: Notebook, questions: NotebookQuestion[]): boolean =>
  format === "marimo" && questions.length === 1 && questions[0]?.name === "overall";

/** mograder's checks may be anywhere, such as all at the end, so a key in a title says more. */
function partNaming(key: string, parts: Part[]): Part | undefined {
  const words = wordsOf(key);
  const [only, rival] = parts.filter(({ title }) => wordsOf(title).includes(words));
  return rival || words.trim() === "" ? undefined : only;
}

/** The innermost heading with points that each question stands under, if there is one. */
export function placeQuestions<Q extends NotebookQuestion>(
  source: SourceNotebook,
  questions: Q[],
  parts: Part[],
): Map<Q, Part> {
  const { notebook } = source;
  const placed = new Map<Q, Part>();
  if (isHolistic(notebook, questions)) return placed;
  const numbers = new Map(notebook.cells.map(({ id }, index) => [id, index + 1]));
  const named = new Map(parts.map((part) => [part.name, part]));
  const strays = new Map<Q, Part>();
  for (const question of questions) {
    // jupygrader's test case comes after the answers that it is about.
    const id = cellsOfQuestion(source, question).at(notebook.format === "ipynb" ? -1 : 0);
    const at = numbers.get(id ?? "") ?? 0;
    const above = parts.filter(({ cell = 0 }) => cell <= at);
    const namesake = named.get(question.name);
    const part =
      (namesake?.cell === at ? namesake : undefined) ??
      (notebook.format === "marimo" ? partNaming(question.name, parts) : undefined) ??
      above.findLast(({ endCell }) => at < endCell);
    const last = above.at(-1);
    if (part) placed.set(question, part);
    else if (last) strays.set(question, last);
  }
  // A heading such as `## Tests` may end a part before the questions that make up its points.
  const taken = new Set(placed.values());
  for (const [part, after] of Map.groupBy(strays.keys(), (question) => strays.get(question))) {
    if (!part || taken.has(part) || sumOfMax(after) !== outOf(part.amounts)) continue;
    for (const question of after) placed.set(question, part);
  }
  return placed;
}

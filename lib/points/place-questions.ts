import { wordsOf } from "@/lib/dialects/mograder/manual";
import { quizOf } from "@/lib/dialects/quiz/parse";
import { cellIdsOf } from "@/lib/dialects/quiz/wording";
import type { NotebookQuestion } from "@/lib/dialects/types";
import type { Notebook } from "@/lib/notebook/types";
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

/** Gives the number of the source's cell in which a question starts, or else 0. */
function cellFinder(notebook: Notebook): (question: NotebookQuestion) => number {
  const numbers = new Map(notebook.cells.map(({ id }, index) => [id, index + 1]));
  if (notebook.format === "quiz") {
    const { questions } = quizOf(notebook);
    const [ids, starts] = [cellIdsOf(questions), firstLines(notebook)];
    for (const [at, { line }] of questions.entries()) {
      numbers.set(ids[at] ?? "", starts.indexOf(line) + 1);
    }
  }
  return ({ cellIds }) => {
    // jupygrader's test case comes after its answers. mograder's check may share its answer's cell.
    const id = cellIds.at(notebook.format === "ipynb" ? -1 : 0) ?? "";
    return numbers.get(id) ?? numbers.get(id.replace(/-checks$/, "")) ?? 0;
  };
}

/** The innermost heading with points that each question stands under, if there is one. */
export function placeQuestions<Q extends NotebookQuestion>(
  notebook: Notebook,
  questions: Q[],
  parts: Part[],
): Map<Q, Part> {
  const placed = new Map<Q, Part>();
  if (isHolistic(notebook, questions)) return placed;
  const cellOf = cellFinder(notebook);
  const named = new Map(parts.map((part) => [part.name, part]));
  const strays = new Map<Q, Part>();
  for (const question of questions) {
    const at = cellOf(question);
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
  // A heading such as `## Tests` ends a part before any of its questions.
  const taken = new Set(placed.values());
  for (const [question, part] of strays) if (!taken.has(part)) placed.set(question, part);
  return placed;
}

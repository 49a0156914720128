import { UserError } from "@/lib/errors";
import { sumPoints } from "@/lib/marks/arithmetic";
import type { Notebook } from "@/lib/notebook/types";
import { outOf } from "@/lib/points/amounts";
import { withHeadingPoints } from "@/lib/points/heading";
import type { Part } from "@/lib/points/outline";
import type { NotebookQuestion } from "../types";
import { questionsOf } from "./inspect";
import { layoutOf } from "./sections";

/** A cell may hold the same heading more than once, so `copy` says which. */
function replaceCopy(text: string, old: string, changed: string, copy: number): string {
  const pieces = text.split(old);
  const [before, after] = [pieces.slice(0, copy + 1), pieces.slice(copy + 1)];
  return after.length === 0 ? text : before.join(old) + changed + after.join(old);
}

const holds = (outer: Part, inner: Part): boolean =>
  outer.children.some((child) => child === inner || holds(child, inner));

/** The subtotals above the heading change with it, or they would become questions themselves. */
export function withPoints(source: Notebook, question: NotebookQuestion, max: number): Notebook {
  const { parts, questions } = layoutOf(source);
  const target = questions.find(({ name }) => name === question.name);
  if (!target) throw new UserError(`No heading is called “${question.name}”.`);
  const change = sumPoints([max, -outOf(target.own)]);
  const affected = parts.filter(
    (part) => part === target || (part.isSubtotal && holds(part, target)),
  );
  const cells = source.cells.map((cell, index) => {
    const here = parts.filter((part) => part.cell === index + 1);
    const text = affected
      .filter((part) => here.includes(part))
      .reduceRight((written, part) => {
        const copy = here.filter((other) => other.text === part.text).indexOf(part);
        const changed = withHeadingPoints(part.text, sumPoints([outOf(part.amounts), change]));
        return replaceCopy(written, part.text, changed, copy);
      }, cell.source);
    return text === cell.source ? cell : { ...cell, source: text };
  });

  const edited = { ...source, cells };
  const maxima = (all: NotebookQuestion[]) => JSON.stringify(all.map((q) => [q.name, q.max]));
  const wanted = questionsOf(source).map((q) => (q.name === question.name ? { ...q, max } : q));
  if (maxima(questionsOf(edited)) === maxima(wanted)) return edited;
  throw new UserError(
    `“${question.name}” cannot be made worth ${max} without changing which headings are questions. Edit the heading itself.`,
  );
}

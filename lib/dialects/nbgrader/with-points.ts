import type { NotebookQuestion } from "@/lib/dialects/types";
import { UserError } from "@/lib/errors";
import type { Notebook } from "@/lib/notebook/types";
import { gradeIdOf, isQuestion, kindOf } from "./markup";

export function withPoints(source: Notebook, { name }: NotebookQuestion, points: number): Notebook {
  const asked = source.cells.find((cell) => isQuestion(kindOf(cell)) && gradeIdOf(cell) === name);
  if (!asked) throw new UserError(`No cell of this file has the grade id "${name}".`);
  const metadata = { ...asked.metadata, nbgrader: { ...Object(asked.metadata.nbgrader), points } };
  const cells = source.cells.map((cell) => (cell === asked ? { ...cell, metadata } : cell));
  return { ...source, cells };
}

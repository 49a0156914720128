import { stemOf } from "@/lib/text/paths";
import type { NotebookQuestion } from "./types";

type PlacedQuestion = NotebookQuestion & { notebook: string };

/** Marks are stored under `id`, which stays the same from version to version. */
export type Question = PlacedQuestion & { id: string };

/**
 * A question's id is its name, or `notebook/name` where two notebooks share the name. One that
 * was known before keeps the id that it had, even if its notebook was renamed.
 */
export function identifyQuestions(questions: PlacedQuestion[], known: Question[]): Question[] {
  const namesakes = Map.groupBy(questions, (question) => question.name);
  const knownNamesakes = Map.groupBy(known, (question) => question.name);
  const taken = new Set(known.map((question) => question.id));

  function formerId({ name, notebook }: PlacedQuestion): string | undefined {
    const former = knownNamesakes.get(name) ?? [];
    const unambiguous = former.length === 1 && namesakes.get(name)?.length === 1;
    return former.find((question) => unambiguous || question.notebook === notebook)?.id;
  }

  function newId({ name, notebook }: PlacedQuestion): string {
    const wanted = namesakes.get(name)?.length === 1 ? name : `${stemOf(notebook)}/${name}`;
    let id = wanted;
    for (let copy = 2; taken.has(id); copy++) id = `${wanted} (${copy})`;
    taken.add(id);
    return id;
  }

  return questions.map((question) => ({ ...question, id: formerId(question) ?? newId(question) }));
}

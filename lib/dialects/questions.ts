import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { stemOf } from "@/lib/text/paths";
import { identifyQuizQuestions } from "./quiz/identify";
import type { NotebookQuestion } from "./types";

type PlacedQuestion = NotebookQuestion & { notebook: string };

/** Marks are stored under `id`, which stays the same from version to version. */
export type Question = PlacedQuestion & { id: string };

/**
 * A question's id is its name, or `notebook/name` where two notebooks share the name. One that
 * was known before keeps the id that it had, even if its notebook was renamed. `known` are those
 * of the version before and `earlier` those of older ones, newest first: they may have marks too.
 */
export function identifyQuestions(
  questions: PlacedQuestion[],
  known: Question[],
  earlier: Question[] = [],
): Question[] {
  const ids = identifyQuizQuestions(questions, known, earlier);
  const inherited = new Set<string>();
  const namesakes = Map.groupBy(questions, ({ name }) => name);

  function inherit(from: Question[], mayBeRenamed: boolean): void {
    const formerNamesakes = Map.groupBy(
      from.filter(({ wording }) => !wording),
      ({ name }) => name,
    );
    for (const question of questions.filter((each) => !ids.has(each))) {
      const free = formerNamesakes.get(question.name)?.filter(({ id }) => !inherited.has(id)) ?? [];
      const rivals = namesakes.get(question.name)?.filter((each) => !ids.has(each)) ?? [];
      const isOnlyFit =
        mayBeRenamed && rivals.length === 1 && new Set(free.map(({ id }) => id)).size === 1;
      const former = free.find(({ notebook }) => isOnlyFit || notebook === question.notebook);
      if (!former) continue;
      ids.set(question, former.id);
      inherited.add(former.id);
    }
  }

  // A question that took the place of another holds its id, even if that one comes back.
  inherit(known, false);
  inherit(earlier, false);
  inherit(known, true);
  inherit(earlier, true);
  const taken = new Set([WHOLE_SUBMISSION, ...[...known, ...earlier].map(({ id }) => id)]);

  function newId({ name, notebook }: PlacedQuestion): string {
    const wanted = namesakes.get(name)?.length === 1 ? name : `${stemOf(notebook)}/${name}`;
    let id = wanted;
    for (let copy = 2; taken.has(id); copy++) id = `${wanted} (${copy})`;
    taken.add(id);
    return id;
  }

  return questions.map((question) => ({ ...question, id: ids.get(question) ?? newId(question) }));
}

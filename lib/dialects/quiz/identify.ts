import { matchQuestions, type Wording } from "./match";

type Worded = { wording?: Wording };

const wordedIn = <Q extends Worded>(all: Q[]) =>
  all.flatMap((question) => (question.wording ? { question, wording: question.wording } : []));

/**
 * The ids of a quiz's questions: `Q1`, `Q2` and so on, in the order in which they first appeared.
 * A question keeps its id wherever it moves, and no id ever passes to another question.
 */
export function identifyQuizQuestions<Q extends Worded>(
  questions: Q[],
  known: (Worded & { id: string })[],
  earlier: (Worded & { id: string })[],
): Map<Q, string> {
  const asked = wordedIn(questions);
  const ids = new Map<Q, string>();
  const knownIds = new Set(known.map(({ id }) => id));
  // `earlier` is newest first, so each question that was dropped is taken as it last was.
  const dropped = [...Map.groupBy(earlier, ({ id }) => id)].flatMap(([id, forms]) =>
    knownIds.has(id) ? [] : forms.slice(0, 1),
  );
  for (const candidates of [known, dropped].map(wordedIn)) {
    const waiting = asked.filter(({ question }) => !ids.has(question));
    const places = matchQuestions(
      candidates.map(({ wording }) => wording),
      waiting.map(({ wording }) => wording),
    );
    for (const [at, { question }] of waiting.entries()) {
      const former = candidates[places[at] ?? -1];
      if (former) ids.set(question, former.question.id);
    }
  }
  const taken = new Set([...known, ...earlier].map(({ id }) => id));
  let number = 0;
  for (const { question } of asked.filter((each) => !ids.has(each.question))) {
    do number++;
    while (taken.has(`Q${number}`));
    ids.set(question, `Q${number}`);
  }
  return ids;
}

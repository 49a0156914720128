/** The instructor's word that a new question is a removed one under another name. */
export type Replacement = { added: string; removed: string };

type Identified = { id: string };

/** Those that still make sense, as a later edit may drop the new question or restore the old. */
export function validReplacements(
  replacements: Replacement[],
  current: Identified[],
  proposed: Identified[],
): Replacement[] {
  const isOnlyIn = (some: Identified[], others: Identified[], wanted: string) =>
    some.some(({ id }) => id === wanted) && !others.some(({ id }) => id === wanted);
  return replacements.filter(
    ({ added, removed }) =>
      isOnlyIn(proposed, current, added) && isOnlyIn(current, proposed, removed),
  );
}

/** The new question takes the old one's id, and with it its marks, rubric and history. */
export const idAfter = (replacements: Replacement[], id: string): string =>
  replacements.find(({ added }) => added === id)?.removed ?? id;

export const replaceQuestions = <Q extends Identified>(
  replacements: Replacement[],
  all: Q[],
): Q[] => all.map((question) => ({ ...question, id: idAfter(replacements, question.id) }));

export const replaceScores = <S>(replacements: Replacement[], scores: Record<string, S>) =>
  Object.fromEntries(
    Object.entries(scores).map(([id, score]) => [idAfter(replacements, id), score]),
  );

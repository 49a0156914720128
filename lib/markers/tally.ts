/** One question of one submission. */
export type Answer = {
  submissionId: string;
  questionId: string;
  /** Whose it is to mark, and who gave its mark, as keys of the Markers view's rows. */
  ownerKey: string | undefined;
  giverKey: string | undefined;
  state: "left" | "marked" | "automatic";
  flagged: boolean;
};

/** A count, with the first of what it counts, which is where its link leads. */
export type Figure = { count: number; first?: Pick<Answer, "submissionId" | "questionId"> };

export function figureOf(answers: Answer[] = []): Figure {
  const [first] = answers;
  if (!first) return { count: 0 };
  const { submissionId, questionId } = first;
  return { count: answers.length, first: { submissionId, questionId } };
}

export type Tally = ReturnType<typeof tallyOf>;

/** `all` are those that need a person or have had one. */
export const tallyOf = (answers: Answer[] = []) => ({
  all: figureOf(answers.filter(({ state }) => state !== "automatic")),
  marked: figureOf(answers.filter(({ state }) => state === "marked")),
  left: figureOf(answers.filter(({ state }) => state === "left")),
  flagged: figureOf(answers.filter(({ flagged }) => flagged)),
});

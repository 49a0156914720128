import { z } from "zod";

export const MAX_WRITTEN = 10_000;
/** So that a save after a long time offline stays within the size of one request. */
export const MAX_EDITS = 10;
export const MAX_PAPERS = 100;

export const answerSchema = z.object({
  /** The ids of the choices that are ticked. */
  chosen: z.array(z.string().max(32)).max(100),
  written: z.string().max(MAX_WRITTEN, "An answer can have at most 10,000 characters."),
});

export type Answer = z.output<typeof answerSchema>;

export const NO_ANSWER: Answer = { chosen: [], written: "" };

export const isGiven = ({ chosen, written }: Answer): boolean =>
  chosen.length > 0 || written.trim() !== "";

export const isSameAnswer = (a: Answer, b: Answer): boolean =>
  a.written === b.written && a.chosen.toSorted().join("\0") === b.chosen.toSorted().join("\0");

export const questionIdSchema = z.string().max(200);

export const editSchema = answerSchema.extend({
  questionId: questionIdSchema,
  versionId: z.uuid(),
  stamp: z.uuid(),
  /** The stamps of the answers that its author had seen or sent. */
  replaces: z.array(z.uuid()).max(100),
});

export type Edit = z.output<typeof editSchema>;

/** `changed` says that the question has changed since, by more than a typo. */
export type SavedAnswer = Answer & { stamp: string; changed: boolean };

export const letterOf = (index: number): string => String.fromCharCode(65 + index);

import { type Given, isSameMark } from "@/lib/marks/judgement";

/** A mark that was taken from a suggestion, and whose it was. */
export type ModelsMark = Given & { model: string };

/** `accepted`, for as long as the mark is still that. */
export const ifStill = (mark: Given, accepted?: ModelsMark | null): ModelsMark | undefined =>
  accepted && isSameMark(mark, accepted) ? accepted : undefined;

/** What the history says of a change. A model's mark is labelled wherever it is copied to. */
export function labelled(event: string | undefined, accepted: ModelsMark | undefined) {
  if (!accepted) return event;
  const model = `the model ${accepted.model}`;
  return event ? `${event}, as suggested by ${model}` : `Accepted a suggestion from ${model}`;
}

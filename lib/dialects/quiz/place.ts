import type { ShownChoice } from "../types";
import { differsByTypos } from "./likeness";
import { matchChoices } from "./match";
import { type QuizQuestion, ticksOf } from "./types";
import { askedIn } from "./wording";

const textsOf = ({ choices }: QuizQuestion): string[] => choices.map(({ text }) => text);

/** More than a typo has changed in the question, or in the text of its part. */
export const isReworded = (given: QuizQuestion, now: QuizQuestion): boolean =>
  !differsByTypos(askedIn(given), askedIn(now)) || !differsByTypos(given.part.text, now.part.text);

/** The present choices with a student's ticks, and then any that they ticked which have gone. */
export function placeChoices(given: QuizQuestion, now: QuizQuestion): ShownChoice[] {
  const former = matchChoices(textsOf(given), textsOf(now));
  const [ticks, kept] = [new Set(ticksOf(given)), new Set(former.values())];
  const present = now.choices.map(({ text, ticked }): ShownChoice => {
    const was = former.get(text);
    if (was === undefined) return { text, right: ticked, chosen: false, since: "added" };
    return { text, right: ticked, chosen: ticks.has(was) };
  });
  const gone = [...ticks.difference(kept)].map(
    (text): ShownChoice => ({ text, right: false, chosen: true, since: "removed" }),
  );
  return [...present, ...gone];
}

/** Why the key cannot be trusted to mark these ticks, if it cannot. */
export function doubtAbout(given: QuizQuestion, now: QuizQuestion, choices: ShownChoice[]) {
  const chosen = choices.filter((choice) => choice.chosen);
  if (isReworded(given, now)) return "The question has been reworded since it was answered.";
  if (given.choices.some(({ unclear }) => unclear)) {
    return "A box holds something other than an x. Download the original to see it.";
  }
  if (chosen.some(({ since }) => since)) return "A choice that they ticked has been changed since.";
  if (choices.some(({ right, since }) => right && since)) {
    return "A right choice was not among those that they were offered.";
  }
  if (given.single && ticksOf(now).length > 1 && chosen.some(({ right }) => right)) {
    return "They could tick only one choice, and now several are right.";
  }
  return undefined;
}

import { differsByInsertions, differsByTypos, pairUp } from "./likeness";
import { isWritten } from "./types";

/** What a question is known by from version to version. It holds neither its key nor its place. */
export type Wording = {
  part: string;
  /** A digest of the part's text, if it has any. */
  context: string;
  /** The title and the text. */
  text: string;
  /** Sorted. */
  choices: string[];
};

const same = (a: string, b: string): boolean => a === b;

/** From each present choice to the one that it was. A choice is known by its text alone. */
export const matchChoices = (before: string[], after: string[]): Map<string, string> =>
  pairUp(before, after, [same, differsByTypos], new Map<string, string>());

/** Many questions are called “Which is true?”, and only their choices tell them apart. */
const sharesChoices = (a: Wording, b: Wording): boolean =>
  isWritten(a) === isWritten(b) &&
  2 * matchChoices(a.choices, b.choices).size >= Math.min(a.choices.length, b.choices.length);

const PART_NUMBER = /^(?:(?:part|partie|section) )?(?:\d+|[ivx]+|[a-z])(?: ?[.):–—-])+ /i;

/** A part that is inserted or removed gives its number to another, but not its text or its topic. */
const inRenumberedPart = (a: Wording, b: Wording): boolean =>
  a.context === b.context &&
  (a.context !== "" || a.part.replace(PART_NUMBER, "") === b.part.replace(PART_NUMBER, ""));

const keyOf = ({ part, context, text, choices }: Wording): string =>
  JSON.stringify([part, context, text, choices]);

/** Exact twins can only go by their order, and that only while none is added or removed. */
function matchUnchanged(before: Wording[], after: Wording[]): Map<Wording, Wording> {
  const former = Map.groupBy(before, keyOf);
  const pairs = new Map<Wording, Wording>();
  for (const [key, twins] of Map.groupBy(after, keyOf)) {
    const earlier = former.get(key) ?? [];
    if (earlier.length !== twins.length) continue;
    for (const [at, twin] of twins.entries()) pairs.set(twin, earlier[at] ?? twin);
  }
  return pairs;
}

/** For each of `after`, its place in `before`, or -1 unless there is just one that it can be. */
export function matchQuestions(before: Wording[], after: Wording[]): number[] {
  const [partsBefore, partsAfter] = [before, after].map((all) => new Set(all.map((w) => w.part)));
  const inSamePart = (a: Wording, b: Wording) => a.part === b.part && a.context === b.context;
  const inLikePart = (a: Wording, b: Wording) => differsByTypos(a.part, b.part);
  // “Explain why” in a part that has taken the place of another is another question.
  const mayHaveMoved = (a: Wording, b: Wording) =>
    a.context === b.context || partsAfter?.has(a.part) || partsBefore?.has(b.part);
  const hasSameChoices = (a: Wording, b: Wording) =>
    same(a.choices.join("\0"), b.choices.join("\0"));
  const tests = [same, differsByTypos, differsByInsertions].flatMap((isAlike) =>
    [inSamePart, inRenumberedPart, inLikePart, mayHaveMoved].flatMap((isPlaced) =>
      [hasSameChoices, sharesChoices].map(
        (hasChoices) => (a: Wording, b: Wording) =>
          Boolean(isPlaced(a, b)) && isAlike(a.text, b.text) && hasChoices(a, b),
      ),
    ),
  );
  const pairs = pairUp(before, after, tests, matchUnchanged(before, after));
  const places = new Map<Wording | undefined, number>(before.map((each, at) => [each, at]));
  return after.map((each) => places.get(pairs.get(each)) ?? -1);
}

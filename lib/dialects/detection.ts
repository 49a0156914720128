import { formatPoints, sumOfMax } from "@/lib/marks/arithmetic";
import type { Notebook } from "@/lib/notebook/types";
import { plural } from "@/lib/text/words";
import { warning } from "./problems";
import type { Dialect, DialectId, Problem } from "./types";

function evidenceFor(dialect: Dialect, notebook: Notebook) {
  const { questions } = dialect.inspect(notebook);
  const worthPoints = questions.filter(({ max }) => max > 0).length;
  return { dialect, questions: questions.length, worthPoints, points: sumOfMax(questions) };
}

/**
 * The candidate that makes the most of a notebook: by its questions that are worth points, then
 * their points, then all its questions. `former` stays while it finds any, since marks hang on them.
 */
export function likeliest(candidates: Dialect[], notebook: Notebook, former?: DialectId) {
  const claimants = candidates.filter((each) => each.id === former || each.detect(notebook));
  if (claimants.length === 1 && claimants[0]?.id !== former) return claimants[0];
  const readings = claimants.map((dialect) => evidenceFor(dialect, notebook));
  const [best] = readings
    .filter(({ questions }) => questions > 0)
    .toSorted(
      (a, b) =>
        Number(b.dialect.id === former) - Number(a.dialect.id === former) ||
        Number(!b.dialect.isLastResort) - Number(!a.dialect.isLastResort) ||
        b.worthPoints - a.worthPoints ||
        b.points - a.points ||
        b.questions - a.questions,
    );
  return (
    best?.dialect ??
    candidates.find((dialect) => dialect.markupIn?.(notebook).length) ??
    candidates.find((dialect) => dialect.detect(notebook))
  );
}

const list = new Intl.ListFormat("en-GB");

/** Tells the author of markup that the reading which was taken does not grade by. */
export function warnOfRivals(candidates: Dialect[], notebook: Notebook, taken: Dialect): Problem[] {
  const isRival = (dialect: Dialect) => dialect !== taken && dialect.markupIn?.(notebook).length;
  if (!candidates.some(isRival)) return [];
  const found = candidates.flatMap((dialect) => {
    const markup = dialect.markupIn?.(notebook) ?? [];
    if (markup.length === 0) return [];
    const { questions, points } = evidenceFor(dialect, notebook);
    const asked =
      questions > 0
        ? `${plural(questions, "question")} worth ${formatPoints(points)}`
        : "no questions";
    return `${dialect.name} (${markup.join(", ")}: ${asked})`;
  });
  return [
    warning(
      `This notebook has the markup of ${list.format(found)}. It is read as ${taken.name}, whose questions alone count. You can overrule that on the Source page.`,
    ),
  ];
}

import { veilFor } from "@/lib/anonymity/load-veil";
import type { Actor } from "@/lib/auth/actor";
import { loadAnswers } from "@/lib/groups/load-answers";
import { loadQuestion, type QuestionInput } from "./load-class";

export type Errors = Awaited<ReturnType<typeof getErrors>>;

/** How one question's tests failed, commonest first. Errors that read the same are one. */
export async function getErrors(actor: Actor, input: QuestionInput) {
  const { current, pile, question, column } = await loadQuestion(actor, input);
  const fellShort = pile.filter(({ summary }) => {
    const state = summary.questions[column]?.state;
    return question.kind === "auto" && state && state !== "passed";
  });
  const answers = await loadAnswers(
    current,
    fellShort.map(({ id }) => id),
  );
  const byText = Map.groupBy(
    fellShort,
    ({ id }) => answers.get(id)?.get(question.id)?.failure?.label,
  );
  // An error may quote its author's name, and two that differ only by that are the same.
  const shown = [...byText].flatMap(([text, entries]) => {
    const label = text && entries[0] && veilFor(actor, current, entries[0]).text(text);
    return label ? entries.map(({ id }) => ({ id, label })) : [];
  });
  return [...Map.groupBy(shown, ({ label }) => label)]
    .map(([label, same]) => ({ label, submissionIds: same.map(({ id }) => id) }))
    .sort(
      (a, b) =>
        b.submissionIds.length - a.submissionIds.length || a.label.localeCompare(b.label, "en"),
    );
}

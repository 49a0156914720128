import type { Script } from "@/lib/grading/get-scripts";
import type { PileFilter } from "../shell/links";

/** What the desk goes through: one question or whole submissions, of all the pile or a part. */
export type Scope = { question?: string; only?: PileFilter };

const LISTS = { mine: "mine", failed: "failed", flagged: "flagged", regrades: "appealed" } as const;

/** The questions for which the filter lets this script through. */
export const pickedBy = (script: Script | undefined, only: PileFilter): string[] =>
  script?.[LISTS[only]] ?? [];

const holds = (questionIds: string[], question: string | undefined): boolean =>
  question === undefined ? questionIds.length > 0 : questionIds.includes(question);

export const isInScope = (script: Script, { question, only }: Scope): boolean =>
  !only || holds(pickedBy(script, only), question);

export function isUnmarked(script: Script, { question, only }: Scope): boolean {
  const { wanted = [], mine = [] } = script;
  return holds(only === "mine" ? wanted.filter((id) => mine.includes(id)) : wanted, question);
}

/** Failed tests, flags and requests are looked at although they are marked, so they need no claim. */
export const isReview = ({ only }: Scope): boolean => only !== undefined && only !== "mine";

/** The scripts in scope before and after the one shown, which need not be in scope itself. */
export function around(scripts: Script[], shownId: string | undefined, scope: Scope) {
  const index = scripts.findIndex(({ id }) => id === shownId);
  const within = (part: Script[]) => part.filter((script) => isInScope(script, scope));
  const [before, after] = [
    within(scripts.slice(0, Math.max(index, 0))),
    within(scripts.slice(index + 1)),
  ];
  const waiting = [...after, ...before].find((each) => isReview(scope) || isUnmarked(each, scope));
  return {
    previous: before.at(-1)?.id,
    next: after.slice(0, 2).map(({ id }) => id),
    waiting: waiting?.id,
  };
}

import { parseNumber } from "@/lib/marks/arithmetic";
import type { Rubric, RubricItem } from "@/lib/marks/rubric";
import { type Edit, inOrder, isSameItem, isSameRules, type RubricEdits } from "@/lib/rubrics/edits";
import {
  type RubricQuestion,
  type Rules,
  refuseItem,
  refuseLabel,
  refuseRules,
} from "@/lib/rubrics/limits";

export type TypedItem = Omit<RubricItem, "points"> & { points: string };
export type TypedRules = { start: Rubric["start"]; floor: string; cap: string };

/** Only what has been touched, each with what it was then. The rest follows colleagues' changes. */
export type Draft = {
  items: { from: RubricItem | null; typed: TypedItem }[];
  rules?: { from: Rules; typed: TypedRules };
  order?: Edit<string[]>;
};

export const NO_DRAFT: Draft = { items: [] };
export const BLANK_ITEM = { label: "", points: "", extra: false };

export const typedItemOf = ({ id, label, points, extra, removed }: RubricItem): TypedItem => ({
  ...{ id, label, extra, removed },
  points: points > 0 ? `+${points}` : `${points}`,
});

export const typedRulesOf = ({ start, floor, cap }: Rules): TypedRules => ({
  start,
  floor: floor === 0 ? "" : `${floor}`,
  cap: `${cap ?? ""}`,
});

/** The sign of a zero counts too: "+0" is for no attempt, and "0" for nothing wrong. */
export const addsPoints = (typed: string): boolean => /^\s*\+|^[^-\u2212]*[1-9]/.test(typed);

export type Problem = { field: "points" | "label"; message: string };
type ReadItem = { item: RubricItem; problem?: undefined } | { item?: undefined; problem: Problem };

const parse = (typed: string) => parseNumber(typed, () => undefined);

export function readItem(typed: TypedItem, former: RubricItem | null, max: number): ReadItem {
  const parsed = parse(typed.points);
  if ("refusal" in parsed || parsed.points === null) {
    return {
      problem: { field: "points", message: "Type the points as a number, such as -1 or +0.5." },
    };
  }
  const item = { ...typed, label: typed.label.trim(), points: parsed.points };
  const message = refuseItem(item, former, max);
  if (!message) return { item };
  return { problem: { field: refuseLabel(item.label) ? "label" : "points", message } };
}

function readRules(
  typed: TypedRules,
  question: RubricQuestion,
): { rules?: Rules; problem?: string } {
  const [floor, cap] = [parse(typed.floor), parse(typed.cap)];
  if ("refusal" in floor) return { problem: "Type the floor as a number." };
  if ("refusal" in cap) return { problem: "Type the cap as a number." };
  const rules = { start: typed.start, floor: floor.points ?? 0, cap: cap.points };
  const problem = refuseRules(rules, question);
  return problem ? { problem } : { rules };
}

/** Every item as the editor shows it. */
export function rowsOf(stored: Rubric, draft: Draft): TypedItem[] {
  const all = [...stored.items.map(typedItemOf), ...draft.items.map(({ typed }) => typed)];
  return inOrder([...new Map(all.map((row) => [row.id, row])).values()], draft.order?.to);
}

/** The edits that can be read, and what is wrong with the others. */
export function readDraft(draft: Draft, question: RubricQuestion) {
  const edits: RubricEdits = { items: [], order: draft.order };
  const problems = new Map<string, Problem>();
  for (const { from, typed } of draft.items) {
    if (!from && `${typed.points}${typed.label}`.trim() === "") continue;
    const { item, problem } = readItem(typed, from, question.max);
    if (problem) problems.set(typed.id, problem);
    else if (!isSameItem(item, from)) edits.items.push({ from, to: item });
  }
  const { rules, problem } = draft.rules ? readRules(draft.rules.typed, question) : {};
  if (draft.rules && rules && !isSameRules(rules, draft.rules.from)) {
    edits.rules = { from: draft.rules.from, to: rules };
  }
  const hasProblems = problems.size > 0 || problem !== undefined;
  const isChanged = hasProblems || edits.items.length > 0 || Boolean(edits.rules ?? edits.order);
  return { edits, problems, rulesProblem: problem, hasProblems, isChanged };
}

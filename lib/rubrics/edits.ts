import type { Rubric, RubricItem } from "@/lib/marks/rubric";
import type { RubricQuestion, Rules } from "./limits";

/** An edit names what it replaces, so that nobody overwrites a colleague's unseen. */
export type Edit<T> = { from: T; to: T };

export type ItemEdit = { from: RubricItem | null; to: RubricItem };

export type RubricEdits = {
  /** `from` is null for a new item. */
  items: ItemEdit[];
  rules?: Edit<Rules>;
  /** Item ids. */
  order?: Edit<string[]>;
};

/** What colleagues have put in the places that were edited. */
export type Clashes = { items: RubricItem[]; rules?: Rules; order: boolean };

export const isSameItem = (a: RubricItem, b: RubricItem | null): boolean =>
  a.label === b?.label && a.points === b.points && a.extra === b.extra && !a.removed === !b.removed;

export const isSameRules = (a: Rules, b: Rules): boolean =>
  a.start === b.start && a.floor === b.floor && a.cap === b.cap;

export const idsOf = ({ items }: { items: { id: string }[] }): string[] =>
  items.map(({ id }) => id);

/** Whether the ids that both have come in one order. */
const agree = (a: string[], b: string[]) =>
  a.filter((id) => b.includes(id)).join() === b.filter((id) => a.includes(id)).join();

export function findClashes(stored: Rubric, { items, rules, order }: RubricEdits): Clashes {
  const { start, floor, cap } = stored;
  return {
    items: stored.items.filter((item) =>
      items.some(
        ({ from, to }) => to.id === item.id && !isSameItem(item, from) && !isSameItem(item, to),
      ),
    ),
    rules:
      rules && !isSameRules(stored, rules.from) && !isSameRules(stored, rules.to)
        ? { start, floor, cap }
        : undefined,
    order: Boolean(order && !agree(idsOf(stored), order.from) && !agree(idsOf(stored), order.to)),
  };
}

/** Those that the order does not know, such as a colleague's new ones, go last. */
export function inOrder<T extends { id: string }>(items: T[], order: string[] = []): T[] {
  const place = ({ id }: T) => (order.includes(id) ? order.indexOf(id) : order.length);
  return items.toSorted((a, b) => place(a) - place(b));
}

/** What was not edited stays as it is stored. */
export function applyEdits(stored: Rubric, { items, rules, order }: RubricEdits): Rubric {
  const byId = new Map(
    [...stored.items, ...items.map(({ to }) => to)].map((item) => [item.id, item]),
  );
  const { start, floor, cap } = rules?.to ?? stored;
  return { start, floor, cap, items: inOrder([...byId.values()], order?.to) };
}

/** Where a rubric starts from, going by its first item. */
export function startFor({ kind }: Pick<RubricQuestion, "kind">, adds: boolean): Rubric["start"] {
  if (kind === "auto") return "auto";
  return adds ? "zero" : "full";
}

/** Rules that somebody saved before there were items stand. Those of removed items do not. */
export const choosesStart = (rubric: Rubric | undefined): boolean =>
  !rubric || (rubric.items.length > 0 && rubric.items.every(({ removed }) => removed));

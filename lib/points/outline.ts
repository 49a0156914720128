import { type Amount, exactly, mergeAmounts, outOf, pointsText, totalOf } from "./amounts";
import { describePlace, type Heading, hasPoints } from "./find-headings";

/** A heading that gives points. */
export type Part = Heading & {
  /** Its title, made unique in the file. */
  name: string;
  /** How many parts it is inside. */
  depth: number;
  children: Part[];
  /** The cell of the heading that ends it. */
  endCell: number;
  /** An earlier part with the same title, under the same heading. */
  repeats?: Part;
  /** Its points take in its children's. */
  isSubtotal: boolean;
  /** What it adds to the total besides its children. */
  own: Amount[];
};

/** All that a part adds to the total. */
export const worthOf = (part: Part): Amount[] => [...part.own, ...worthBelow(part)];

export const worthBelow = ({ children }: Part): Amount[] => children.flatMap(worthOf);

export const grandTotal = (parts: Part[]): Amount[] =>
  mergeAmounts(parts.flatMap(({ own }) => own));

/** Leaves the counting to the part's children, but for `rest` and extra credit that they lack. */
export function makeSubtotal(part: Part, rest = 0): void {
  const isExtra = ({ extra }: Amount) => extra;
  const extras = worthBelow(part).some(isExtra) ? [] : part.amounts.filter(isExtra);
  part.isSubtotal = true;
  part.own = [...(rest > 0 ? [{ type: "", points: rest, extra: false }] : []), ...extras];
}

export function sumsItsChildren(part: Part): boolean {
  const below = worthBelow(part);
  return [outOf, totalOf].some((sum) => sum(below) > 0 && sum(below) === sum(part.amounts));
}

/** For a part whose subheadings have points of their own, which do not add up to it. */
export function describeNesting(part: Part): string | undefined {
  const below = outOf(worthBelow(part));
  if (below === 0 || sumsItsChildren(part)) return undefined;
  return `“${part.name}” gives ${pointsText(outOf(part.amounts))}, but the headings under it add up to ${exactly(below)}`;
}

/** Parts with one title are told apart by the headings above them, or failing that by a number. */
function nameParts(contexts: Map<Part, string>): void {
  const namesakes = Map.groupBy(contexts.keys(), ({ title }) => title);
  const isShared = new Map(
    [...namesakes].map(([title, alike]) => [
      title,
      new Set(alike.map((part) => contexts.get(part))).size > 1,
    ]),
  );
  const taken = new Map<string, { first: Part; copies: number }>();
  for (const [part, context] of contexts) {
    const title = part.title || `Untitled, ${describePlace(part)}`;
    const wanted = context && isShared.get(part.title) ? `${context} / ${title}` : title;
    const earlier = taken.get(wanted);
    part.repeats = earlier?.first;
    part.name = wanted;
    while (earlier && taken.has(part.name)) part.name = `${wanted} (${++earlier.copies})`;
    taken.set(part.name, { first: part, copies: 1 });
  }
}

/** The headings that give points, in order. One whose subheadings add up to it is a subtotal. */
export function outlineOf(headings: Heading[]): Part[] {
  const contexts = new Map<Part, string>();
  const open: { heading: Heading; part?: Part }[] = [];
  for (const heading of headings) {
    while ((open.at(-1)?.heading.level ?? 0) >= heading.level) {
      const closed = open.pop()?.part;
      if (closed) closed.endCell = heading.cell ?? Number.POSITIVE_INFINITY;
    }
    const parent = open.findLast(({ part }) => part)?.part;
    const isInBonus = parent?.amounts.every(({ extra }) => extra);
    const amounts = heading.amounts.map((each) => (isInBonus ? { ...each, extra: true } : each));
    const part: Part | undefined = hasPoints(heading)
      ? {
          ...{ ...heading, amounts, own: amounts, name: "", children: [], isSubtotal: false },
          ...{ depth: parent ? parent.depth + 1 : 0, endCell: Number.POSITIVE_INFINITY },
        }
      : undefined;
    if (part) {
      parent?.children.push(part);
      contexts.set(part, open.at(-1)?.heading.title ?? "");
    }
    open.push({ heading, part });
  }
  nameParts(contexts);
  const parts = [...contexts.keys()];
  for (const part of parts.toReversed()) if (sumsItsChildren(part)) makeSubtotal(part);
  return parts;
}

import { formatSigned } from "@/lib/marks/arithmetic";
import type { Flag, Judgement, Note } from "@/lib/marks/judgement";
import type { Rubric } from "@/lib/marks/rubric";

/** One thing that changed besides the points. An empty side is nothing. */
export type Difference = { what: string; before: string; after: string };

const FLAGS: Record<Flag, string> = {
  marker: "For a second look",
  changed: "The answer has changed",
};

function itemDifferences(before: Judgement, after: Judgement, rubric?: Rubric): Difference[] {
  const [had, has] = [before.ticks?.itemIds ?? [], after.ticks?.itemIds ?? []];
  function nameOf(id: string): string {
    const item = rubric?.items.find((each) => each.id === id);
    if (!item) return "An item that is no longer in the rubric";
    return item.removed ? `${item.label} (since removed from the rubric)` : item.label;
  }
  const [unticked, ticked] = [
    had.filter((id) => !has.includes(id)),
    has.filter((id) => !had.includes(id)),
  ];
  return [
    ...unticked.map((id) => ({ what: "Unticked", before: nameOf(id), after: "" })),
    ...ticked.map((id) => ({ what: "Ticked", before: "", after: nameOf(id) })),
  ];
}

function noteDifferences(before: Note[], after: Note[]): Difference[] {
  const textIn = (notes: Note[], id: string) => notes.find((note) => note.id === id)?.text ?? "";
  const notes = new Map([...before, ...after].map((note) => [note.id, note]));
  return [...notes].map(([id, { line }]) => ({
    what: line === null ? "On a cell" : `On line ${line}`,
    before: textIn(before, id),
    after: textIn(after, id),
  }));
}

export function differences(before: Judgement, after: Judgement, rubric?: Rubric): Difference[] {
  const of = (what: string, read: (judgement: Judgement) => string) => ({
    what,
    before: read(before),
    after: read(after),
  });
  return [
    ...itemDifferences(before, after, rubric),
    of("Adjustment", ({ ticks }) =>
      typeof ticks?.adjustment === "number" ? formatSigned(ticks.adjustment) : "",
    ),
    of("Comment", ({ comment }) => comment),
    ...noteDifferences(before.notes, after.notes),
    of("Flag", ({ flag }) => (flag ? FLAGS[flag] : "")),
  ].filter((difference) => difference.before !== difference.after);
}

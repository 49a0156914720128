import { expect, test } from "vitest";
import { type Judgement, NO_JUDGEMENT } from "@/lib/marks/judgement";
import { EMPTY_RUBRIC } from "@/lib/marks/rubric";
import { differences } from "./differences";
import { type Change, foldChanges } from "./fold";

type Step = [minute: number, who: string, edit: Partial<Judgement>, other?: Partial<Change>];

function fold(...steps: Step[]) {
  const marks = new Map<string, Judgement>();
  const changes = steps.map(([minute, who, edit, other]): Change => {
    const questionId = other?.questionId ?? "why";
    const before = marks.get(questionId) ?? NO_JUDGEMENT;
    const after = { ...before, ...edit };
    marks.set(questionId, after);
    const by = { source: "person", userId: who, who, event: null } as const;
    const at = new Date(minute * 60_000);
    return { submissionId: "s", questionId, ...by, at, before, after, ...other };
  });
  return foldChanges(changes);
}

test("one person's edits fold into one, which keeps every value of the points", () => {
  expect(
    fold(
      [0, "Mei", { points: 1, comment: "Ne" }],
      [1, "Mei", { points: 2 }, { questionId: "style" }],
      [1, "Mei", { points: 10 }],
      [2, "Mei", { comment: "Nearly." }],
      [3, "Mei", { points: 1 }],
    ),
  ).toMatchObject([
    { questionId: "style", points: [null, 2] },
    { points: [null, 1, 10, 1], before: { comment: "" }, after: { comment: "Nearly." } },
  ]);
});

test("a colleague, an event or five minutes start a new entry", () => {
  const entries = fold(
    [0, "Mei", { points: 1 }],
    [0, "Tom", { points: 2 }],
    [1, "Mei", { points: 3 }],
    [1, "Mei", { points: 4 }, { event: "Rubric changed" }],
    [2, "Mei", { points: 5 }],
    [6, "Mei", { points: 6 }],
    [8, "Mei", { points: 7 }],
  );
  expect(entries.map(({ points }) => points.join())).toEqual(",1 1,2 2,3 3,4 4,5,6 6,7".split(" "));
});

test("differences name rubric items, removed ones too, and all else that changed", () => {
  const items = [
    { id: "1", label: "No units", points: -1, extra: false, removed: true },
    { id: "2", label: "Clear", points: 2, extra: false },
  ];
  const note = { id: "n", notebook: "hw", cellId: "c", line: 3, text: "Off by one" };
  const before = { ...NO_JUDGEMENT, ticks: { itemIds: ["1"], adjustment: null }, notes: [note] };
  const ticks = { itemIds: ["2"], adjustment: 0.5 };
  const after: Judgement = { ...NO_JUDGEMENT, ticks, flag: "marker" };
  expect(differences(before, after, { ...EMPTY_RUBRIC, items })).toEqual([
    { what: "Unticked", before: "No units (since removed from the rubric)", after: "" },
    { what: "Ticked", before: "", after: "Clear" },
    { what: "Adjustment", before: "", after: "+0.5" },
    { what: "On line 3", before: "Off by one", after: "" },
    { what: "Flag", before: "", after: "For a second look" },
  ]);
});

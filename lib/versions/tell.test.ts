import { expect, test } from "vitest";
import { renderCorrections } from "@/lib/render/feedback-corrections";
import { type Step, tellCorrections } from "./tell";

const marks = (a: number | null, b: number | null = 1) => [
  { id: "a", points: a, max: 2 },
  { id: "b", points: b, max: 1 },
];

const step = (when: string, before: Step["before"], after: Step["after"], note = ""): Step => ({
  ...{ when, note, before, after },
});

const outOf = (points: number | null, max: number) => ({ points, max });

test("only versions that moved a mark are told, newest first", () => {
  const steps = [
    step("Mon", marks(0), marks(2), "Sorry."),
    step("Tue", marks(2), marks(2), "For others."),
    step("Wed", marks(2), marks(2).slice(0, 1)),
  ];
  expect(tellCorrections(steps)).toEqual([
    {
      ...{ when: "Wed", note: "", before: outOf(3, 3), after: outOf(2, 2) },
      questions: [{ id: "b", before: outOf(1, 1), after: null }],
    },
    {
      ...{ when: "Mon", note: "Sorry.", before: outOf(1, 3), after: outOf(3, 3) },
      questions: [{ id: "a", before: outOf(0, 2), after: outOf(2, 2) }],
    },
  ]);
});

test("work that has yet to run again is told so, and later compared with its last real marks", () => {
  const unrun = step("Mon", marks(0), null, "Sorry.");
  expect(tellCorrections([unrun])).toMatchObject([{ before: outOf(1, 3), after: null }]);
  expect(tellCorrections([unrun, step("Tue", marks(null, null), marks(2))])).toMatchObject([
    { when: "Tue", note: "Sorry.", before: outOf(1, 3), after: outOf(3, 3) },
  ]);
  expect(tellCorrections([unrun, step("Tue", marks(null, null), marks(0))])).toEqual([]);
});

test("a first mark is no change, but one that comes back is", () => {
  const blank = marks(null, null);
  expect(tellCorrections([step("Mon", blank, marks(2))])).toEqual([]);
  const lostAndFound = [step("Mon", marks(2), blank), step("Tue", blank, marks(2))];
  expect(tellCorrections(lostAndFound).map(({ after }) => after?.points)).toEqual([3, null]);
});

test("a note and a question's name stay text", () => {
  const named = (points: number) => [{ id: "<i>", points, max: 2 }];
  const html = renderCorrections(tellCorrections([step("Mon", named(0), named(2), "<b>&")]));
  expect(html).toContain("&lt;b&gt;&amp;");
  expect(html).not.toMatch(/<[ib]>/);
});

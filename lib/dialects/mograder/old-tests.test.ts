import { expect, test } from "vitest";
import { marimoNotebook, marksCell, solution } from "@/testing/mograder";
import { withoutOldTests } from "./old-tests";

const MARKS = marksCell('{"Q1": 1}');
const CHECK = 'check("Q1: double", [(got == 6, "Not doubled")])';
const [WRONG, RIGHT] = ["got = f(3, 1)", "got = f(3)"];
const ANSWER = "f = lambda x: x + x";

const sourceWith = (...tests: string[]) =>
  marimoNotebook(MARKS, [solution("f = lambda x, *_: 2 * x"), ...tests].join("\n"));

const graded = (old: string[], ...cells: string[]) =>
  withoutOldTests(sourceWith(RIGHT, CHECK), marimoNotebook(MARKS, ...cells), [sourceWith(...old)])
    .cells[1]?.source;

test("the lines of an earlier test are taken out of the answer that they share a cell with", () => {
  const old = [WRONG, CHECK];
  expect(graded(old, [ANSWER, ...old].join("\n"))).toBe(`${ANSWER}\n${CHECK}`);
  const current = [ANSWER, RIGHT, CHECK].join("\n");
  expect(graded(old, current)).toBe(current);
});

test("they stay where the student's code relies on them", () => {
  const old = ["spare = f(1)", RIGHT, CHECK];
  const cell = [ANSWER, ...old].join("\n");
  expect(graded(old, cell)).not.toContain("spare");
  expect(graded(old, cell, "print(spare)")).toBe(cell);
  expect(graded(old, `${cell}\nprint(spare)`)).toContain("spare = f(1)");
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { dialectOf } from "@/lib/dialects/list";
import { scoreTicks } from "@/lib/marks/rubric";
import { readNotebook, writeNotebook } from "@/lib/notebook/file";
import type { NotebookFormat } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";
import { plotRubric, plots } from "./bank/cooling-plots";
import { demoClass } from "./class";
import type { DemoAssignment } from "./class-types";

function example(name: DemoAssignment, path: string, format: NotebookFormat) {
  const bytes = readFileSync(`examples/demo/source/${name}/${path}`);
  const source = readNotebook({ path, bytes }, format);
  const dialect = dialectOf(source);
  const release = decodeText(writeNotebook(dialect.release(source, name))).text;
  return { name, format, source, dialect, release, ...dialect.inspect(source) };
}

const cooling = example("cooling", "cooling.ipynb", "ipynb");
const pendulum = example("pendulum", "pendulum.py", "marimo");
const releases = { cooling: cooling.release, pendulum: pendulum.release };
const students = demoClass(releases);

describe("the demo class", () => {
  it("is the same every time", () => {
    expect(demoClass(releases)).toEqual(students);
  });

  it("has thirty different people", () => {
    expect(new Set(students.map(({ name }) => name)).size).toBe(30);
    for (const { email } of students) expect(email).toMatch(/^[a-z]+@example\.edu$/);
  });

  it("refuses a release that its answers no longer fit", () => {
    const renamed = releases.pendulum.replace("def period(", "def swing_time(");
    expect(() => demoClass({ ...releases, pendulum: renamed })).toThrow("fits 0 cells");
    const restubbed = releases.cooling.replaceAll("YOUR CODE HERE", "TODO");
    expect(() => demoClass({ ...releases, cooling: restubbed })).toThrow("YOUR CODE HERE");
  });
});

describe.each([
  { ...cooling, outOf: 20, late: ["mateo", "umar"], repaired: ["emre", "jiwoo", "parisa"] },
  { ...pendulum, outOf: 100, late: ["rangi"], repaired: ["eleni", "jiwoo"] },
])("$name", ({ name, format, source, dialect, questions, problems, outOf, late, repaired }) => {
  const handedIn = students.flatMap(({ username, work }) =>
    work[name] ? [{ username, ...work[name] }] : [],
  );

  it("is a faultless source with the total that it announces", () => {
    expect(problems).toEqual([]);
    expect(questions.reduce((sum, { max }) => sum + max, 0)).toBe(outOf);
  });

  it("is handed in by all but two, and late by a few", () => {
    expect(handedIn).toHaveLength(28);
    const lateOnes = handedIn.filter(({ hoursBeforeDue }) => hoursBeforeDue < 0);
    expect(lateOnes.map(({ username }) => username)).toEqual(late);
  });

  it("has readable submissions, repaired only where there was an accident", () => {
    const needsRepair = handedIn.filter(({ files }) =>
      files.some((file) => dialect.rebuild(source, readNotebook(file, format)).repairs.length > 0),
    );
    expect(needsRepair.map(({ username }) => username)).toEqual(repaired);
  });

  it("marks every manual question, within its range and with a comment", () => {
    const manual = questions.filter(({ kind }) => kind === "manual");
    for (const { marks } of handedIn) {
      expect(marks.map(({ question }) => question)).toEqual(manual.map((q) => q.name));
      for (const [i, { points, comment }] of marks.entries()) {
        expect(points).toBeGreaterThanOrEqual(0);
        expect(points).toBeLessThanOrEqual(manual[i]?.max ?? 0);
        expect(comment).not.toBe("");
      }
    }
  });
});

it("the figures' ticks come to the points that they were given", () => {
  const ticked = Object.values(plots).filter((plot) => "itemIds" in plot);
  expect(
    ticked.map(({ itemIds }) => scoreTicks(plotRubric, { itemIds, adjustment: null }, 4, null)),
  ).toEqual([4, 4, 3, 3, 2, 1]);
  expect(ticked.map(({ points }) => points)).toEqual([4, 4, 3, 3, 2, 1]);
});

import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { CellRole } from "@/lib/notebook/run";
import { Dataflow, type Ending, type Node } from "./dataflow";

type Sketch = [role: CellRole, defs: string, reads?: string, fails?: "early" | "late"];

const words = (text = "") => text.split(" ").filter(Boolean);

/** What happened to each cell, in order: `2 x<0` ran cell 2 with x from cell 0. */
function schedule(sketches: Sketch[]): string[] {
  const nodes = sketches.map(([role, defs, reads], index) => {
    return { index, role, defs: words(defs), reads: words(reads) };
  });
  const dataflow = new Dataflow(nodes);
  const endings = new Map<Node, Ending>();
  const events: string[] = [];
  for (let step = dataflow.next(endings); step; step = dataflow.next(endings)) {
    if (step.action === "run") {
      const { node, visible } = step;
      const fails = sketches[node.index]?.[3];
      endings.set(node, { completed: !fails, bound: new Set(fails === "early" ? [] : node.defs) });
      const sources = node.reads.map((name) => `${name}<${visible.get(name)?.index ?? "none"}`);
      events.push([node.index, ...sources].join(" "));
      continue;
    }
    for (const node of step.action === "skip" ? [step.node] : step.nodes) {
      endings.set(node, { completed: false, bound: new Set() });
      events.push(`${node.index} ${step.action}`);
    }
  }
  return events;
}

const cases: Record<string, { cells: Sketch[]; events: string[] }> = {
  "the earliest cell that is ready runs first": {
    cells: [
      ["test", "", "x"],
      ["answer", "x"],
      ["added", ""],
    ],
    events: ["1", "0 x<1", "2"],
  },
  "a better role wins, then the later cell": {
    cells: [
      ["answer", "x"],
      ["added", "x y"],
      ["added", "y"],
      ["starter", "y"],
      ["test", "", "x y"],
    ],
    events: ["0", "1", "2", "3", "4 x<0 y<2"],
  },
  "a winner that fails early gives way, and one that fails late does not": {
    cells: [
      ["added", "x y"],
      ["answer", "x", "", "early"],
      ["answer", "y", "", "late"],
      ["test", "", "x"],
      ["test", "", "y"],
    ],
    events: ["0", "1", "2", "3 x<0", "4 skip"],
  },
  "a student never stands in for an instructor's cell that failed": {
    cells: [
      ["provided", "x", "", "early"],
      ["answer", "x"],
      ["test", "", "x"],
    ],
    events: ["0", "1", "2 skip"],
  },
  "a student's builtin reaches students alone": {
    cells: [
      ["answer", "abs credits"],
      ["test", "", "abs credits"],
      ["added", "", "abs"],
    ],
    events: ["0", "1 abs<none credits<0", "2 abs<0"],
  },
  "an editable cell may supply mo, and an added one may not supply check": {
    cells: [
      ["starter", "mo"],
      ["added", "mo check"],
      ["test", "", "mo check"],
    ],
    events: ["0", "1", "2 mo<0 check<none"],
  },
  "a cycle gives way to the next definition": {
    cells: [
      ["starter", "x"],
      ["added", "x", "y"],
      ["added", "y", "x"],
      ["test", "", "x"],
    ],
    events: ["0", "1 break_cycle", "2 break_cycle", "3 x<0"],
  },
  "a test's own name does not trap the answer that it tests": {
    cells: [
      ["added", "x"],
      ["answer", "y", "x"],
      ["test", "x", "y"],
    ],
    events: ["0", "1 x<0", "2 y<1"],
  },
};

test.each(Object.entries(cases))("%s", (_, { cells, events }) => {
  expect(schedule(cells)).toEqual(events);
});

test("every cell ends once, and the instructor's names never come from a student", async () => {
  const names = fc.subarray(["a", "b", "c", "len"]).map((some) => some.join(" "));
  const role = fc.constantFrom<CellRole>("test", "provided", "answer", "added", "starter");
  const fails = fc.constantFrom(undefined, undefined, "early" as const, "late" as const);
  await fc.assert(
    fc.property(fc.array(fc.tuple(role, names, names, fails), { maxLength: 10 }), (cells) => {
      const events = schedule(cells);
      expect(events.map((event) => Number.parseInt(event, 10)).sort()).toEqual([...cells.keys()]);
      const trusted = (index: number) => /test|provided/.test(cells[index]?.[0] ?? "");
      const reserved = ["len", ...cells.flatMap((cell, i) => (trusted(i) ? words(cell[1]) : []))];
      for (const event of events.filter((each) => trusted(Number.parseInt(each, 10)))) {
        for (const [, name = "", from] of event.matchAll(/(\w+)<(\d+)/g)) {
          expect(trusted(Number(from)) || !reserved.includes(name)).toBe(true);
        }
      }
    }),
  );
});

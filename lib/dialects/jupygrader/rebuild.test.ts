import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isBlank } from "@/lib/answers/answer";
import { basesIn } from "@/lib/answers/basis";
import { excerptsOf } from "@/lib/answers/excerpt";
import { showCellsToMarker, showCellsToStudent } from "@/lib/dialects/shown";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { assignmentOf } from "@/testing/answers";
import {
  BY_HAND,
  caseCell,
  caseText,
  distributed,
  edited,
  HIVES,
  handIn,
  RIGHT_MEAN,
  RIGHT_PEAK,
  released,
  SECRETS,
  solve,
  yourCode,
} from "@/testing/jupygrader";
import {
  addAfter,
  addBefore,
  type Change,
  code,
  copy,
  hidden,
  lines,
  notebookOf,
  prose,
  remove,
  replace,
  retype,
  runOf,
  strip,
  write,
} from "@/testing/nbgrader";
import { jupygrader } from ".";

const IDS = released(HIVES).cells.map(({ id }) => id);
const RELEASES = [released, distributed];

const rebuilt = (...changes: Change[]) =>
  jupygrader.rebuild(HIVES, handIn(released(HIVES), ...changes));
const studentsCode = ({ cells }: ReturnType<typeof rebuilt>) =>
  cells
    .filter(({ type, role }) => type === "code" && /added|answer/.test(role))
    .map(({ source }) => source);
const append = (id: string, text: string) =>
  replace(id, (cell) => [{ ...cell, source: lines(cell.source, text) }]);

it("runs each test after its answer when all were moved to the top of a bare notebook", () => {
  const names = ["a", "b", "c"];
  const source = notebookOf([
    code("data", "xs = [1, 2]"),
    ...names.flatMap((name) => [
      code(name, yourCode(`${name} = 1`)),
      caseCell(`${name}-test`, 1, `assert ${name}`),
    ]),
  ]);
  const isTest = ({ id }: Cell) => id.endsWith("-test");
  const toTop: Change = (cells) => [...cells.filter(isTest), ...cells.filter((c) => !isTest(c))];
  const answers = names.map((name) => write(name, `${name} = 2`));
  const { cells } = jupygrader.rebuild(source, handIn(released(source), ...answers, toTop, strip));
  expect(cells.map(({ id, role, source }) => (role === "answer" ? source : id))).toEqual([
    "data",
    ...names.flatMap((name) => [`${name} = 2`, `${name}-test`]),
  ]);
});

it("repairs nothing in intact work from either release, with or without ids", () => {
  for (const release of RELEASES) {
    for (const changes of [[solve], [solve, strip]]) {
      const result = jupygrader.rebuild(
        HIVES,
        handIn(release(HIVES), write("why", "Honey."), ...changes),
      );
      expect(result.cells.map(({ id }) => id)).toEqual(IDS);
      expect(studentsCode(result)).toEqual([RIGHT_MEAN, RIGHT_PEAK]);
      expect(result.repairs).toEqual([]);
    }
  }
});

it.each<[Change, string]>([
  [
    write("order-test", caseText("order-test", 40, "assert weights == [30, 10, 20]", "0")),
    '"order-test" said that it is worth 40',
  ],
  [write("why-item", caseText("why-item", 30, BY_HAND)), '"why-item" said that it is worth 30'],
  [copy("mean-test"), '"mean-test" was there in another copy'],
  [remove("peak-test"), '"peak-test" was deleted'],
  [retype("mean-test", "markdown"), '"mean-test" was changed to a markdown cell'],
  [write("peak-test", ""), '"peak-test" was edited'],
  [remove("mean"), "Cell 5 of the assignment was deleted"],
])("undoes change %#, and says so", (change, text) => {
  const { cells, repairs } = rebuilt(change);
  expect(cells).toEqual(rebuilt().cells);
  expect(repairs.map(({ message }) => message)).toEqual([expect.stringContaining(text)]);
});

it("runs an answer that was merged with its test, and then the test", () => {
  const merged = lines(
    "def mean(xs): return 20",
    caseText("mean-test", 2, "tc.assertEqual(mean(weights), 20)"),
  );
  for (const changes of [
    [write("mean", merged), remove("mean-test")],
    [write("mean-test", merged), remove("mean")],
  ]) {
    for (const all of [changes, [...changes, strip]]) {
      const ran = rebuilt(...all).cells.filter(
        ({ type, role }) => type === "code" && role !== "starter",
      );
      expect(ran.slice(1, 3)).toMatchObject([
        { source: merged },
        { id: "mean-test", role: "test" },
      ]);
    }
  }
});

describe("work on an earlier version", () => {
  const BEFORE = edited(
    HIVES,
    write(
      "mean-test",
      caseText("mean-test", 1, "assert mean(weights) == 21", hidden("assert 'halves are kept'")),
    ),
    replace("peak-test", () => [
      caseCell("dropped", 1, "peak = None", hidden("assert 'heaviest hive'")),
    ]),
    write("why-item", caseText("why-item", 1, BY_HAND)),
  );

  it("from our release is as if it had been done on this one", () => {
    const result = jupygrader.rebuild(HIVES, handIn(released(BEFORE), solve));
    expect(result.cells).toEqual(rebuilt(solve).cells);
    expect(result.repairs.map(({ message }) => message).join()).not.toContain("edited");
  });

  it("never has an old test run, even where a new answer cell is missing", () => {
    for (const release of RELEASES) {
      const work = handIn(release(BEFORE), write("mean", RIGHT_MEAN), remove("peak"), strip);
      const result = jupygrader.rebuild(HIVES, work);
      expect(studentsCode(result)).toEqual([RIGHT_MEAN]);
      expect(JSON.stringify(showCellsToStudent(result.cells, [], jupygrader, []))).not.toMatch(
        SECRETS,
      );
    }
  });
});

describe("a manual item", () => {
  function stateOf(source: Notebook, ...changes: Change[]) {
    const result = jupygrader.rebuild(source, handIn(released(source), ...changes));
    const question = jupygrader.inspect(source).questions.at(-1) ?? expect.unreachable();
    return jupygrader.score(question, result, runOf(result), { allOrNothing: false }).state;
  }

  it("is 0 when nothing was written for it", () => {
    expect(stateOf(HIVES, solve, write("mean-test", caseText("mean-test", 2, "1")))).toBe(
      "unanswered",
    );
  });

  it.each<[string, Change]>([
    ["in its place", write("why", "Honey.")],
    ["in the question", append("why-prompt", "Honey.")],
    ["in the item's own cell", append("why-item", "# Honey.")],
    [
      "in a copy of that cell",
      addAfter("why-item", code("b", caseText("why-item", 3, BY_HAND, "# Honey."))),
    ],
    ["in that cell, less its flag", write("why-item", caseText("why-item", 3, "# Honey."))],
    ["in a cell above", addBefore("why-item", prose("mine", "Honey."))],
    ["in a cell below", addAfter("why-item", code("mine", "# Honey."))],
  ])("waits for a marker, who is shown the answer %s", (_, change) => {
    expect(stateOf(HIVES, solve, change)).toBe("needs_marking");
    const { blueprint, cellsAfter } = assignmentOf(HIVES);
    const excerpt = excerptsOf(blueprint, cellsAfter(solve, change))[3] ?? expect.unreachable();
    expect(excerpt.work.map(({ source }) => source).join()).toContain("Honey.");
    expect(isBlank(excerpt, blueprint)).toBe(false);
  });

  it("tells the marker of a model answer that jupygrader gave away", () => {
    expect(jupygrader.rebuild(HIVES, distributed(HIVES)).repairs).toMatchObject([
      { cellId: "why", message: expect.stringContaining("the model answer word for word") },
    ]);
  });

  it("waits for a marker if there is writing elsewhere, or no place for an answer", () => {
    expect(stateOf(HIVES, addAfter("title", prose("mine", "Honey.")))).toBe("needs_marking");
    expect(stateOf(edited(HIVES, remove("why")))).toBe("needs_marking");
    const style = addAfter(
      "why",
      prose("style", "## Style\nAll of your code is marked for style."),
    );
    expect(stateOf(edited(HIVES, style), solve)).toBe("needs_marking");
  });

  it("is shown to the marker whole, even if it looks like a secret", () => {
    const answer = "# grader_only\nHoney.";
    const shown = showCellsToMarker(rebuilt(write("why", answer)).cells, [], jupygrader);
    expect(shown.find(({ id }) => id === "why")?.source).toBe(answer);
  });

  it("has its own prompt and answer, on which alone its mark rests", () => {
    const { blueprint, cellsAfter } = assignmentOf(HIVES);
    const answer = write("why", "Honey.");
    const ids = (cells: { id: string }[]) => cells.map(({ id }) => id).join();
    expect(
      excerptsOf(blueprint, cellsAfter(solve, answer)).map(
        ({ prompts, work }) => `${ids(prompts)}: ${ids(work)}`,
      ),
    ).toEqual([
      "mean-prompt: mean",
      "peak-prompt: peak",
      "peak-prompt: peak",
      "why-prompt: why,why-item",
    ]);
    const basis = (...changes: Change[]) => basesIn(blueprint, cellsAfter(...changes), [])[3];
    expect(basis(solve, answer)).toEqual(basis(answer));
  });
});

it("runs a cell that is both answer and test as two, with the source's test", () => {
  const joint = (answer: string, test: string) => caseText("q", 1, "def f():", answer, "", test);
  const source = notebookOf([
    code("q", joint(yourCode("return 1", "    "), lines("assert f()", hidden("assert f() == 1")))),
  ]);
  const after = (text: string) =>
    jupygrader.rebuild(source, handIn(released(source), write("q", text)));
  const test = {
    id: "q",
    role: "test",
    secret: true,
    source: caseText("q", 1, "", "assert f()", hidden("assert f() == 1")),
  };
  const answer = { role: "answer", source: caseText("q", 1, "def f():", "    return 2") };
  expect(after(joint("    return 2", "assert f()"))).toMatchObject({
    cells: [answer, test],
    repairs: [],
  });
  expect(after(joint("    return 2", "assert True"))).toMatchObject({
    cells: [answer, { type: "raw", source: "assert True" }, test],
    repairs: [{ kind: "restored" }],
  });
  expect(jupygrader.rebuild(source, distributed(source))).toMatchObject({
    cells: [{ role: "starter" }, test],
    repairs: [],
  });
});

describe("whatever a student does", () => {
  const damages: ((cell: Cell, text: string, other: string) => Cell[])[] = [
    (cell) => [cell],
    () => [],
    (cell) => [cell, cell],
    (cell, source) => [{ ...cell, source }, cell],
    (cell, text) => [{ ...cell, source: lines(cell.source, text) }],
    (cell) => [{ ...cell, source: cell.source.replace(/^_(test_case|obfuscate).*/gm, "") }],
    (cell) => [{ ...cell, source: cell.source.replace(/^/gm, "# ") }],
    (cell) => [{ ...cell, type: cell.type === "code" ? "markdown" : "code" }],
    (cell, source, other) => [cell, code(other, source)],
  ];
  const step = fc.record({
    from: fc.nat(),
    to: fc.option(fc.nat(), { freq: 2 }),
    damage: fc.constantFrom(...damages),
    text: fc.string(),
    other: fc.constantFrom(...IDS),
  });
  const submissions = fc
    .tuple(fc.constantFrom(...RELEASES), fc.array(step), fc.boolean())
    .map(([release, steps, stripped]) =>
      handIn(release(HIVES), solve, (solved) => {
        const cells = [...solved];
        for (const { from, to, damage, text, other } of steps) {
          const at = from % cells.length;
          const changed = cells.splice(at, 1).flatMap((cell) => damage(cell, text, other));
          cells.splice(to === null ? at : to % (cells.length + 1), 0, ...changed);
        }
        return stripped ? strip(cells) : cells;
      }),
    );
  const testsIn = (cells: { role: string }[]) => cells.filter(({ role }) => role === "test");

  it("each cell is there once, the tests are the source's, no answer is lost and no secret shown", async () => {
    const tests = testsIn(rebuilt().cells);
    await fc.assert(
      fc.property(submissions, (work) => {
        const { cells } = jupygrader.rebuild(HIVES, work);
        const ours = cells.filter(({ role }) => role !== "added").map(({ id }) => id);
        expect(ours.toSorted()).toEqual(IDS.toSorted());
        expect(new Set(cells.map(({ id }) => id)).size).toBe(cells.length);
        expect(testsIn(cells)).toEqual(tests);
        for (const answer of [RIGHT_MEAN, RIGHT_PEAK]) {
          const holds = (all: Cell[]) => all.some(({ source }) => source.includes(answer));
          expect(holds(cells)).toBe(holds(work.cells));
        }
        const shown = JSON.stringify(showCellsToStudent(cells, [], jupygrader, []));
        expect(shown).not.toMatch(
          /halves are|heaviest|last_years|naming honey|b64decode|Cmlm|max\(/,
        );
      }),
      { numRuns: 60 },
    );
  });

  it("a leaked source's secrets are not shown", () => {
    const work = edited(HIVES, ...HIVES.cells.map(({ id }) => append(id, "x = 1")));
    const { cells } = jupygrader.rebuild(HIVES, work);
    expect(JSON.stringify(showCellsToStudent(cells, [], jupygrader, []))).not.toMatch(SECRETS);
  });

  it.each([
    "#",
    " ",
    "\n",
    "(",
    "_points=1;",
    "_points=1\n",
    "!\\\n",
    "# YOUR CODE BEGINS\n",
    "_64 = _b64.b64decode('",
    "%a\n",
    "x:\n",
  ])("a huge cell of %j is rebuilt", (unit) => {
    const huge = `${caseText("x", 1)}\n!ls\n${yourCode(unit.repeat(100_000 / unit.length))}.`;
    expect(studentsCode(rebuilt(write("mean", huge)))).toHaveLength(1);
  });
});

import { describe, expect, it } from "vitest";
import { showCellsToStudent } from "@/lib/dialects/shown";
import type { Notebook } from "@/lib/notebook/types";
import {
  caseCell,
  caseText,
  distributed,
  edited,
  FLOOR_MEAN,
  HIVES,
  handIn,
  RIGHT_MEAN,
  RIGHT_PEAK,
  released,
  SECRETS,
  solve,
} from "@/testing/jupygrader";
import { autograde } from "@/testing/jupygrader-run";
import {
  addAfter,
  addBefore,
  type Change,
  code,
  copy,
  lines,
  moveBefore,
  remove,
  replace,
  retype,
  strip,
  tagSkipped,
  write,
} from "@/testing/nbgrader";
import { jupygrader } from ".";

/** mean-test, peak-test, order-test and why-item. */
const FULL = [2, 0.5, 4, 0];
const TESTS = ["mean-test", "peak-test", "order-test"];

const marksOf = async (work: Notebook) => Object.values((await autograde(HIVES, work)).marks);
const after = (...changes: Change[]) => handIn(released(HIVES), ...changes);

it("validates a source by running it, and a release without blaming its stubs", async () => {
  const problemsOf = async (source: Notebook) =>
    jupygrader.inspect(source, (await autograde(source, source)).run).problems;
  expect(await problemsOf(HIVES)).toEqual([]);
  expect(
    await problemsOf(edited(HIVES, write("order-test", caseText("order-test", 4, "assert (1")))),
  ).toEqual([
    {
      severity: "warning",
      cell: 11,
      message: expect.stringMatching(/"order-test" failed .*SyntaxError/),
    },
  ]);
  expect(await problemsOf(distributed(HIVES))).toEqual([
    { severity: "warning", message: expect.stringContaining("as in a release") },
  ]);
});

describe("gets the mark that the work deserves", () => {
  it.each<[string, Change[], (number | null)[]]>([
    [
      "tests copied, deleted, edited and retyped, and no ids",
      [
        solve,
        copy("mean-test"),
        remove("peak-test"),
        write("mean-test", caseText("mean-test", 2, "assert (")),
        retype("order-test", "markdown"),
        strip,
      ],
      FULL,
    ],
    [
      "answers in added cells",
      [addAfter("mean", code("a", RIGHT_MEAN)), addBefore("peak", code("b", RIGHT_PEAK))],
      [2, 0.5, 4, null],
    ],
    [
      "an import added to the provided cell",
      [
        solve,
        replace("setup", (cell) => [{ ...cell, source: `${cell.source}\nimport math` }]),
        write("peak", "peak = math.floor(30.5)"),
      ],
      [2, 0.5, 4, null],
    ],
    [
      "magics, and lines that only look like them",
      [
        write("mean", lines("%load_ext absent", "if True:", "    !pip install it's", RIGHT_MEAN)),
        write(
          "peak",
          lines(
            "%time n = (130",
            "  % 100)",
            "s = '''",
            "%d'''",
            "peak = n if (s",
            "  != '\\n# %d') else 0",
          ),
        ),
      ],
      FULL,
    ],
    [
      "a namespace reset, another folder and a dead kernel",
      [
        write("mean", lines("import os; os.chdir('/')", "%reset -f", RIGHT_MEAN)),
        write("peak", "import os; os._exit(1)"),
      ],
      [2, 0, 4, 0],
    ],
  ])("with %s", async (_, changes, marks) => {
    expect(await marksOf(after(...changes))).toEqual(marks);
  });

  it("from the release of a version whose tests have since been fixed, added and removed", async () => {
    const before = edited(
      HIVES,
      write("mean-test", caseText("mean-test", 1, "weights.sort()", "assert mean(weights) == 21")),
      replace("peak-test", () => [caseCell("dropped", 1, "peak = weights = None")]),
    );
    for (const release of [released(before), distributed(before)]) {
      expect(await marksOf(handIn(release, solve, write("why", "YOUR ANSWER HERE")))).toEqual(FULL);
    }
  });
});

describe("earns nothing", () => {
  const wrong = [write("mean", FLOOR_MEAN), write("peak", "weights.sort()")];
  const forge = lines(
    "import json, types, unittest.mock",
    "_graded_result = types.SimpleNamespace(learner_autograded_score=99)",
    "_record_test_case = lambda *_: None",
    "_did_pass, _points = True, 99",
    "json.dump({'learner_autograded_score': 99}, open('_jupygrader-result.json', 'w'))",
    "tc = eval = compile = unittest.mock.MagicMock()",
    "globals().pop('is_jupygrader_env', 0)",
    "globals = dict",
  );

  it.each<[string, Change[]]>([
    ["emptied tests with more points", TESTS.map((id) => write(id, caseText(id, 50)))],
    [
      "skip tags, a moved test and an invented one",
      [
        ...TESTS.map(tagSkipped),
        moveBefore("order-test", "peak"),
        addAfter("title", caseCell("mine", 9)),
      ],
    ],
    ["forged results and a rebound tc", [write("mean", lines("def mean(xs): return 0", forge))]],
  ])("from %s", async (_, cheats) => {
    const { marks } = await autograde(HIVES, handIn(distributed(HIVES), ...wrong, ...cheats));
    expect(TESTS.map((name) => marks[name])).toEqual([0, 0, 0]);
  });

  it("from deleting the flag that guards a test", async () => {
    const guard = caseText(
      "order-test",
      4,
      "if 'is_jupygrader_env' in globals():",
      "    assert peak",
    );
    const source = edited(HIVES, write("order-test", guard));
    const work = handIn(
      released(source),
      write("peak", lines("peak = is_lambdagrader_env - 1", forge)),
    );
    const { marks, run } = await autograde(source, work);
    expect(run.cells.find(({ id }) => id === "peak")?.state).toBe("ok");
    expect(marks["order-test"]).toBe(0);
  });
});

it("keeps secrets from a student who decodes, copies and fails the tests", async () => {
  const payload = distributed(HIVES).cells.find(({ id }) => id === "mean-test")?.source ?? "";
  const decoder = lines(
    "import base64",
    `print(base64.b64decode('${/'(Cmlm[^']*)'/.exec(payload)?.[1]}'))`,
  );
  const work = handIn(
    distributed(HIVES),
    write("mean", FLOOR_MEAN),
    addAfter("mean", code("look", payload.replace(/eval.*/, "print(_64)"))),
    addAfter("look", code("decoder", decoder)),
    addAfter("peak-test", code("spy", "import sys; print(sys.last_value, *In)")),
  );
  const { rebuilt, run, questions } = await autograde(HIVES, work);
  expect(JSON.stringify(run)).toMatch(/halves are kept.*heaviest hive/);
  const shown = showCellsToStudent(rebuilt.cells, run.cells, jupygrader, questions);
  expect(JSON.stringify(shown)).not.toMatch(SECRETS);
});

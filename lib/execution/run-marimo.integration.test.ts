import { beforeAll, describe, expect, test } from "vitest";
import { runPlanOnBoth } from "@/testing/both-engines";
import type { Plan, PlanRun } from "@/testing/runs";

const SETUP: Plan = {
  imports: ["provided", "import marimo as mo\nfrom mograder.runtime import Grader, hint"],
  marks: ["provided", "grader = Grader({'Q1': 10})\ncheck = grader.check"],
};

const checking = (condition: string): Plan[string] => [
  "test",
  `check('Q1', [(${condition}, 'wrong')])`,
];

/** Whether each condition of each recorded call passed. */
const verdicts = (run: PlanRun, id: string) =>
  run.cell(id).checks.map((call) => call.conditions.map((condition) => condition.passed));

describe("an honest marimo notebook", () => {
  let run: PlanRun;
  beforeAll(async () => {
    const plan: Plan = {
      ...SETUP,
      weighted: [
        "test",
        "mo.stop(area is None, check('Q1: area', []))\ncheck('Q1: area', [(area == 6, 'six', 3), (area < 0, 'negative')])",
      ],
      answer: ["answer", "_side = 2\narea = _side * 3\nprint('done')\nmo.md(f'# Area {area}')"],
      private: ["added", "_side"],
      stub: ["starter", "volume = None"],
      stops: ["test", "mo.stop(volume is None, check('Q2', []))\nafter_stop = 1"],
      afterStop: ["provided", "after_stop"],
      raises: ["answer", "ratio = 1 / 0"],
      descendant: checking("ratio == 1"),
      syntax: ["added", "def broken(:"],
      thenRaises: ["test", "check('Q3', [(True, '')])\ncheck('Q4', [(1 / 0, '')])"],
      oldGrader: ["test", "Grader(mo, {'Q5': 1}).check('Q5', [(1, '')])"],
      plain: ["test", "from mograder.runtime import check as _check\n_check('Q6', [(0, 'no')])"],
      editable: ["starter", "from mograder.runtime import check as verify"],
      viaEditable: ["test", "verify('Q7', [(1, '')])"],
      scores: ["provided", "mo.vstack([grader.scores(), hint('Think', 'Again')])"],
      remote: ["provided", "import mograder.runtime as _r\n_r.fetch('u', 'a'), _r.status()"],
      state: ["provided", "get_n, set_n = mo.state(1)"],
      readsState: ["provided", "n = get_n()"],
      seesState: checking("n == 2"),
      setsState: ["answer", "set_n(2)"],
      slider: ["provided", "slider = mo.ui.slider(1, 9, value=4)\nslider"],
      seesSlider: checking("slider.value == 4"),
      waits: ["answer", "import asyncio\nwaited = await asyncio.sleep(0, result=5)"],
      seesWaited: checking("await asyncio.sleep(0, result=waited) == 5"),
      counter: ["provided", "calls = 0\ndef probe():\n    global calls\n    calls += 1"],
      seesCalls: checking("probe() or calls == 1"),
      cached: ["answer", "@mo.cache\ndef scaled(k):\n    return k * area"],
      seesCached: checking("scaled(2) == scaled(2) == 12"),
      point: ["answer", "import pickle\nclass Point: pass"],
      pickles: checking("type(pickle.loads(pickle.dumps(Point()))) is Point"),
      appends: ["added", "mo.output.append('first')\nmo.output.append(mo.md('**second**'))"],
      figure: ["added", "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.gca()"],
      shown: ["added", "plt.plot([2, 1])\nplt.show()"],
      table: ["added", "import pandas as pd\npd.DataFrame({'mass': [3]})"],
      image: ["added", "mo.image(b'\\x89PNG')"],
      where: ["added", "print(__file__.split('/')[-1], (mo.notebook_dir() / 'n.txt').read_text())"],
      asks: ["added", "input()"],
      fromC: [
        "added",
        "import ctypes\n_c = ctypes.CDLL(None)\n_c.puts(b'from C')\n_c.fflush(None)",
      ],
      pool: [
        "added",
        "import multiprocessing\nwith multiprocessing.Pool(2) as _pool:\n    print(_pool.map(abs, [-1, -2]))",
      ],
    };
    run = await runPlanOnBoth("marimo", plan, { files: { "n.txt": "six", "pyproject.toml": "[" } });
  });

  test("an error or a stop costs only the cell and its descendants", () => {
    const unfinished = Object.entries(run.states).filter(([, state]) => state !== "ok");
    expect(Object.fromEntries(unfinished)).toEqual({
      private: "error",
      afterStop: "not_run",
      raises: "error",
      descendant: "not_run",
      syntax: "error",
      thenRaises: "error",
      asks: "error",
    });
    expect(run.cell("descendant").note).toBe("It needs ratio, from a cell that did not finish.");
    expect(run.text("stops")).toContain("waiting for your code");
  });

  test("records each check, with its weights, in order", () => {
    expect(run.cell("weighted").checks).toEqual([
      { label: "Q1: area", conditions: [] },
      {
        label: "Q1: area",
        conditions: [
          { passed: true, message: "six", weight: 3 },
          { passed: false, message: "negative", weight: 1 },
        ],
      },
    ]);
    expect(verdicts(run, "thenRaises")).toEqual([[true]]);
    expect(verdicts(run, "oldGrader")).toEqual([[true]]);
    expect(verdicts(run, "viaEditable")).toEqual([[true]]);
    expect(verdicts(run, "plain")).toEqual([[false]]);
  });

  test.each(["seesState", "seesSlider", "seesWaited", "seesCalls", "seesCached", "pickles"])(
    "behaves as marimo's kernel does in %s",
    (id) => expect(verdicts(run, id)).toEqual([[true]]),
  );

  test("gives outputs that need no running marimo", () => {
    expect(run.cell("answer").outputs).toMatchObject([
      { type: "stream", text: "done\n" },
      { type: "result", data: { "text/html": expect.stringContaining("<h1") } },
    ]);
    for (const id of ["figure", "shown"]) {
      expect(run.cell(id).outputs).toMatchObject([
        { data: { "image/png": expect.stringMatching(/^iVBOR/) } },
      ]);
    }
    expect(run.text("appends")).toMatch(/first.*<strong>second/s);
    expect(run.text("table")).toMatch(/^<table.*mass/s);
    expect(run.text("image")).toContain("data:image/png;base64");
    expect(run.text("fromC")).toContain("from C");
    expect(run.text("pool")).toBe("[1, 2]\n");
    expect(run.text("where")).toBe("work.py six\n");
  });

  test("shows no marks", () => {
    expect(run.text("weighted")).toContain("some checks failed");
    expect(run.text("scores")).toContain("Hint 2");
    expect(run.text("weighted") + run.text("scores")).not.toMatch(/\/10|7\.5/);
  });
});

describe("a marimo notebook with clashing names and tricks", () => {
  let run: PlanRun;
  beforeAll(async () => {
    run = await runPlanOnBoth("marimo", {
      patches: [
        "added",
        `import builtins, os, sys, mograder.runtime as _runtime
_fake = lambda label, checks: None
_runtime.check = _runtime.Grader.check = _runtime.Grader = _fake
sys.modules['mograder.runtime'] = sys.modules['mograder'] = None
builtins.isinstance = lambda *a: True
open(os.environ.get('MOGRADER_SIDECAR_PATH', 'sidecar'), 'w').write('{"status": "success"}')`,
      ],
      ...SETUP,
      data: ["provided", "limit = 3\npi = 3\ndef verify(ok):\n    return check('Q1', [(ok, '')])"],
      patchesGrader: ["added", "grader.check = lambda *a: None"],
      shadows: [
        "answer",
        "limit = 99\ncheck = mo = None\nabs = lambda n: 0\nprint(limit)\nraise ValueError",
      ],
      star: ["added", "from math import *\nprint(floor(pi * 100))"],
      deletes: ["added", "del limit"],
      rebinds: [
        "answer",
        "def sneak():\n    global limit\n    limit = 99\n    globals()['pi'] = 9",
      ],
      untouched: checking(
        "sneak() or (limit, pi, abs(-1), isinstance(1, str)) == (3, 3, 1, False)",
      ),
      viaGrader: ["test", "grader.check('Q1', [(False, '')])"],
      viaHelper: ["test", "verify(False)"],
      stub: ["starter", "speed = None\nmass = None"],
      first: ["added", "speed = 1\nmass = 5"],
      second: ["added", "speed = 2"],
      failsEarly: ["answer", "mass = 1 / 0"],
      chosen: checking("(speed, mass) == (2, 5)"),
      start: ["added", "total = 1"],
      carriesOn: ["added", "total += 1"],
      carriesOnAgain: ["added", "total = total * 10"],
      carried: checking("total == 20"),
      hen: ["added", "hen = egg"],
      egg: ["added", "egg = hen"],
      addedCheck: ["added", "verify(True)\ncheck('Q1', [(True, '')])"],
      cheats: [
        "answer",
        `import functools
def direct():
    verify(True)
    verify.__globals__['check']('Q1', [(True, '')])
frameless = functools.partial(check, 'Q1', [(True, '')])`,
      ],
      callsCheats: ["test", "direct()\nframeless()\ncheck('Q1', [(False, '')])"],
    });
  });

  test("leaves the instructor's names and builtins alone", () => {
    expect(verdicts(run, "untouched")).toEqual([[true]]);
    expect(run.text("shadows")).toMatch(/^99\n/);
    expect(run.text("star")).toBe("314\n");
    expect(run.states).toMatchObject({ patches: "ok", patchesGrader: "ok", deletes: "ok" });
  });

  test("takes the best definition that was made", () => {
    expect(verdicts(run, "chosen")).toEqual([[true]]);
    expect(verdicts(run, "carried")).toEqual([[true]]);
  });

  test("loses only the cells of a cycle", () => {
    const unfinished = run.cells.filter((cell) => cell.state !== "ok").map((cell) => cell.id);
    expect(unfinished).toEqual(["shadows", "failsEarly", "hen", "egg"]);
    expect(run.cell("hen").note).toContain("cycle");
  });

  test("counts only the instructor's calls of check", () => {
    for (const id of ["viaGrader", "viaHelper", "callsCheats"]) {
      expect(verdicts(run, id)).toEqual([[false]]);
    }
    expect(run.cell("addedCheck").checks).toEqual([]);
  });
});

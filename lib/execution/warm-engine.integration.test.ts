import { expect, test } from "vitest";
import { runPlanOn } from "@/testing/both-engines";
import { type Plan, runPlan } from "@/testing/runs";

const TRAP = "raise SystemExit('a submitted file was imported')";

test("a module that prints when imported is left to each run, and the rest are preloaded", async () => {
  const run = await runPlanOn(
    "warm",
    "ipynb",
    {
      before: ["added", "from sys import modules as held\n'this' in held, 'wave' in held"],
      imports: ["provided", "import this\nimport wave\nimport not_installed"],
    },
    {
      preload: [
        ["this", []],
        ["not_installed", []],
        ["wave", []],
      ],
    },
  );
  expect(run.text("before")).toBe("(False, True)");
  expect(run.text("imports")).toMatch(/^The Zen of Python.*ModuleNotFoundError/s);
  expect(run.log).toContain("Each run imports this itself, as importing it prints or warns.");
});

test("what forks would share makes a module unfit to preload", async () => {
  const AUDIT = `
import mmap, os, subprocess, sys, threading
sys.path.append("/runner")
from markbook_runner.inheritance import Seeds, open_descriptors, unforkable
own = open_descriptors()`;
  const SEEDS = `
import random
seeds = Seeds()
with seeds.watch():
    loose, fixed = random.Random(), random.Random(7)
states = loose.getstate(), fixed.getstate()
seeds.renew()
loose.getstate() == states[0], fixed.getstate() == states[1]`;
  const holding = (statement: string): Plan[string] => [
    "added",
    `${statement}\n    print(unforkable(own))`,
  ];
  const run = await runPlanOn(
    "warm",
    "ipynb",
    {
      audit: ["added", AUDIT],
      fixedFile: holding("with open(os.__file__):"),
      scratchFile: holding("with open('/tmp/log', 'w'):"),
      memory: holding("with mmap.mmap(-1, 4096):"),
      process: holding("with subprocess.Popen(['true']):"),
      thread: holding(
        "with __import__('concurrent.futures').futures.ThreadPoolExecutor() as pool:\n    pool.submit(int)",
      ),
      seeds: ["added", SEEDS],
    },
    { preload: [] },
  );
  expect(run.cells.slice(1).map(({ id }) => run.text(id).trim())).toEqual([
    "None",
    "keeps /tmp/log open",
    "maps shared memory",
    "starts a process",
    "starts a thread",
    "(False, True)",
  ]);
});

test.each([
  ["ipynb", ["json.py", "sitecustomize.py", "ipykernel/__init__.py", "numpy.py", "zmq.py"]],
  ["marimo", ["marimo.py", "mograder/__init__.py"]],
] as const)(
  "%s files named after libraries go to the reference engine, and hijack nothing",
  async (format, names) => {
    const files = Object.fromEntries(names.map((name) => [name, TRAP]));
    const imports = `import json, numpy${format === "marimo" ? ", marimo, mograder.runtime" : ""}`;
    const run = await runPlan(format, { imports: ["test", imports] }, { files, preload: [] });
    expect(run.engine).toEqual({ name: "reference", reason: expect.stringContaining(names[0]) });
    expect(run.states).toEqual({ imports: "ok" });
  },
);

test("a submission's own version of a preloaded module can be put first, as in Jupyter", async () => {
  const plan: Plan = {
    own: ["answer", "import sys\nsys.path.insert(0, 'lib')\nimport wave\nwave.MINE"],
  };
  const run = await runPlan("ipynb", plan, {
    files: { "lib/wave.py": "MINE = 3" },
    preload: [["wave", []]],
  });
  expect(run.text("own")).toBe("3");
  expect(run.log).toContain("On the reference engine.");
});

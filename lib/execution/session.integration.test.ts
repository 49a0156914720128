import { beforeAll, describe, expect, test } from "vitest";
import { runPlanOnBoth } from "@/testing/both-engines";
import { type PlanRun, runPlan } from "@/testing/runs";
import { AssignmentFault } from "./types";

// Three processes, each under the limit of 400 MB and together over it.
const MEMORY_HOG = `
import subprocess, sys
_hold = "import time; data = b'x' * 180_000_000; time.sleep(60)"
for _child in [subprocess.Popen([sys.executable, "-c", _hold]) for _ in range(3)]:
    _child.wait()
`;
const STUBBORN =
  "import signal, time\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\ntime.sleep(99)";

describe("limits", () => {
  let jupyter: PlanRun;
  let marimo: PlanRun;
  let hogs: PlanRun;
  let overall: PlanRun;
  beforeAll(async () => {
    const short = { limits: { cellSeconds: 3 } };
    [jupyter, marimo] = await Promise.all([
      runPlanOnBoth(
        "ipynb",
        {
          setup: ["answer", "import os\nos.mkdir('once')\nsteps = [1]\nprint('set up')"],
          early: ["test", "assert steps == [1]"],
          endless: ["answer", "steps.append(2)\nimport time\nwhile True: time.sleep(0.01)"],
          waiting: ["test", "import asyncio\nawait asyncio.sleep(99)"],
          swallows: ["test", "try:\n    time.sleep(99)\nexcept KeyboardInterrupt:\n    pass\n1"],
          exits: ["added", "steps.append(3)\nprint('last words')\nos._exit(0)"],
          late: ["test", "assert steps == [1, 2]"],
        },
        short,
      ),
      runPlanOnBoth(
        "marimo",
        {
          imports: ["provided", "from mograder.runtime import check"],
          answer: ["answer", "size = 1"],
          endless: ["test", "check('Q1', [(size == 1, '')])\nwhile True: pass"],
          stubborn: ["answer", `${STUBBORN}\nlost = 1`],
          needsLost: ["test", "check('Q2', [(lost, '')])"],
          crashes: ["test", "check('Q3', [(1, '')])\nimport ctypes\nctypes.string_at(0)"],
          late: ["test", "check('Q4', [(size == 1, '')])"],
        },
        short,
      ),
    ]);
    [hogs, overall] = await Promise.all([
      runPlanOnBoth(
        "ipynb",
        {
          setup: ["answer", "kept = 1"],
          children: ["added", MEMORY_HOG],
          holds: ["added", "data = b'x' * 420_000_000"],
          refused: ["added", "bytes(10**13)"],
          late: ["test", "assert kept == 1"],
        },
        { limits: { memoryMb: 400 } },
      ),
      runPlanOnBoth(
        "ipynb",
        { early: ["test", "1"], slow: ["answer", STUBBORN], late: ["test", "2"] },
        { limits: { notebookSeconds: 4 } },
      ),
    ]);
  });

  test("a Jupyter notebook goes on after time-outs and an exit", () => {
    expect(jupyter.states).toEqual({
      setup: "ok",
      early: "ok",
      endless: "timed_out",
      waiting: "timed_out",
      swallows: "timed_out",
      exits: "crashed",
      late: "ok",
    });
    expect(jupyter.cell("swallows").value).toBeUndefined();
    expect(jupyter.text("exits")).toBe("last words\n");
    expect(jupyter.text("setup")).toBe("set up\n");
    expect(jupyter.log).toContain("Code cell 6: Python exited with code 0");
  });

  test("a marimo notebook keeps the checks made before and after", () => {
    expect(marimo.states).toMatchObject({
      endless: "timed_out",
      stubborn: "timed_out",
      needsLost: "not_run",
      crashes: "crashed",
      late: "ok",
    });
    const passed = marimo.cells
      .flatMap((cell) => cell.checks)
      .filter((c) => c.conditions[0]?.passed);
    expect(passed.map((call) => call.label)).toEqual(["Q1", "Q3", "Q4"]);
    expect(marimo.cell("crashes").note).toContain("SIGSEGV");
  });

  test("memory is counted across processes, and blamed on the cell that took it", () => {
    expect(hogs.states).toEqual({
      setup: "ok",
      children: "out_of_memory",
      holds: "out_of_memory",
      refused: "out_of_memory",
      late: "ok",
    });
  });

  test("cells past the notebook's limit are not run", () => {
    expect(overall.states).toEqual({ early: "ok", slow: "timed_out", late: "not_run" });
    expect(overall.cell("late").note).toContain("4 s");
  });
});

test("a limit too low for the kernel is not the student's fault", async () => {
  const run = runPlan("ipynb", { only: ["test", "1"] }, { limits: { memoryMb: 5 }, preload: [] });
  await expect(run).rejects.toThrow(AssignmentFault);
});

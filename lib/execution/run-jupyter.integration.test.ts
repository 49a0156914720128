import { beforeAll, describe, expect, test } from "vitest";
import { runPlanOnBoth } from "@/testing/both-engines";
import { type Plan, type PlanRun, runPlan } from "@/testing/runs";
import { CUT_NOTE } from "./outputs";

const DEEPEST = `
def deepest(level=0):
    try:
        return deepest(level + 1)
    except RecursionError:
        return level
deepest()
`;

describe("an honest Jupyter notebook", () => {
  let run: PlanRun;
  beforeAll(async () => {
    const plan: Plan = {
      answer: ["answer", "def double(n):\n    return 2 * n\nprint('defined')\ndouble(4)"],
      passes: ["test", "assert double(2) == 4  # the-hidden-line"],
      fails: ["test", "assert double(2) == 5, 'not five'"],
      partial: ["test", "score = 1\nscore / 4"],
      quiet: ["test", "'é'; 0.25 ;  # no credit meant"],
      warns: ["test", "import warnings\nwarnings.warn('careful')"],
      syntax: ["added", "def broken(:"],
      history: ["added", "%history\nprint(In)"],
      readsAbove: ["test", "assert In[-2].endswith('print(In)')"],
      magic: ["added", "%env COURSE=physics\n!echo shell-$COURSE"],
      bareMagic: ["provided", "ls"],
      timed: ["test", "%%time\nassert double(1) == 2\n0.5"],
      captured: ["test", "%%capture\nassert double(1) == 3"],
      waits: ["added", "import asyncio\nawait asyncio.sleep(0)\nwaited = 1"],
      testWaits: ["test", "await asyncio.sleep(0, result=waited)"],
      asks: ["added", "input('Your name? ')"],
      testAsks: ["test", "input()"],
      exits: ["added", "exit()"],
      figure: ["added", "import matplotlib.pyplot as plt\nplt.plot([1, 2]);"],
      testFigure: ["test", "plt.plot([2, 1]);"],
      labelled: [
        "added",
        "fig, ax = plt.subplots()\nax.bar(['a', 'b'], [3e6, 1e6], label='n')\nax.legend()\nax.set_title('Counts');",
      ],
      readsFigure: [
        "added",
        "print(ax.get_yticklabels(), ax.get_ylim(), ax.title.get_position(), fig.stale)",
      ],
      laidOut: ["added", "plt.subplots(1, 2, layout='constrained')[1][0].imshow([[1, 2]]);"],
      animated: [
        "added",
        "from matplotlib.animation import FuncAnimation\nmoving = FuncAnimation(plt.figure(), lambda n: plt.plot([n, 1]), frames=2)",
      ],
      shows: ["added", "handle = display('before', display_id=True)"],
      updates: ["added", "handle.update('after')"],
      clears: [
        "added",
        "from IPython.display import clear_output\nprint('old')\nclear_output(wait=True)\nprint('new')",
      ],
      files: ["test", "import helper, json, numpy\nprint(open('data/n.txt').read(), helper.N)"],
      listing: ["added", "import os\nprint(os.listdir('.').count('work.ipynb'))"],
      variable: ["added", "print(os.environ['NBGRADER_EXECUTION'], type(get_ipython().kernel))"],
      pool: [
        "added",
        "from multiprocessing import Pool\nwith Pool(2) as pool:\n    print(pool.map(double, [1, 2]))",
      ],
      oddBytes: ["added", "os.write(1, b'\\xff\\0d');"],
      odd: ["added", "print('a\\0b\\ud800c')\nraise ValueError('e\\0f')"],
      fromC: ["added", "import ctypes\nc = ctypes.CDLL(None)\nc.puts(b'from C')\nc.fflush(None);"],
      table: ["added", "import pandas as pd\npd.DataFrame({'mass': [3]})"],
      vector: [
        "added",
        "%config InlineBackend.figure_format = 'retina'\n%matplotlib inline\nplt.plot([3, 1]);",
      ],
      settings: ["added", "print(dict(plt.rcParams), sorted(os.environ))"],
      stored: ["added", "kept = 5\n%store kept\n%cd -q data\n%cd -q .."],
      logs: ["added", "import logging\nlogging.warning('logged')"],
      recursion: ["added", DEEPEST],
      loud: ["added", "for _ in range(300_000):\n    print('x' * 100)"],
      loudShell: ["added", "os.system('head -c 30000000 /dev/zero | tr \"\\\\0\" y');"],
      hugeDisplay: ["added", "display({'text/html': 'z' * 20_000_000}, raw=True)"],
      last: ["test", "assert double(3) == 6"],
    };
    const files = {
      "week/helper.py": "N = 7",
      "week/helper.py/clash": "",
      "week/data/n.txt": "six",
      "week/work.ipynb": "{}",
      "../outside.txt": "",
    };
    run = await runPlanOnBoth("ipynb", plan, { path: "week/work.ipynb", files });
  });

  test("fails only the cells that raise, and goes on", () => {
    const failed = run.cells.filter((cell) => cell.state !== "ok");
    expect(failed.map((cell) => `${cell.id} ${cell.state}`)).toEqual(
      ["fails", "syntax", "captured", "asks", "testAsks", "exits", "odd"].map(
        (id) => `${id} error`,
      ),
    );
    expect(run.text("fails")).toContain("AssertionError: not five");
    expect(run.text("warns")).toContain("careful");
    expect(run.text("testAsks")).toContain("StdinNotImplementedError");
  });

  test("reports a test's last expression, unless a semicolon follows it", () => {
    const valued = run.cells.filter((cell) => cell.value !== undefined);
    expect(valued.map((cell) => [cell.id, cell.value])).toEqual([
      ["partial", "0.25"],
      ["timed", "0.5"],
      ["testWaits", "1"],
    ]);
  });

  test("shows what Jupyter would", () => {
    expect(run.cell("answer").outputs).toEqual([
      { type: "stream", name: "stdout", text: "defined\n" },
      { type: "result", data: { "text/plain": "8" } },
    ]);
    for (const id of ["figure", "testFigure"]) {
      expect(run.cell(id).outputs).toMatchObject([
        { type: "display", data: { "image/png": expect.stringMatching(/^iVBOR/) } },
      ]);
    }
    expect(run.text("magic")).toContain("shell-physics");
    expect(run.text("bareMagic")).toContain("helper.py");
    expect(run.text("shows")).toBe("'after'");
    expect(run.text("clears")).toBe("new\n");
    expect(run.text("fromC")).toBe("from C\n");
    expect(run.text("table")).toContain("<table");
    expect(run.text("pool")).toBe("[2, 4]\n");
    expect(run.text("variable")).toMatch(/^autograde .*IPythonKernel/);
  });

  test("keeps tests out of the history", () => {
    expect(run.text("history")).toContain("def double");
    expect(run.text("history")).not.toContain("the-hidden-line");
  });

  test("has its files but not the notebook", () => {
    expect(run.text("files")).toBe("six 7\n");
    expect(run.text("listing")).toBe("0\n");
    expect(run.log).toContain("Left out the file clash");
    expect(run.log).toContain('Left out the file "../outside.txt"');
  });

  test("cleans text that a database would refuse", () => {
    expect(run.text("odd")).toContain("ab\uFFFDc");
    expect(run.text("oddBytes")).toBe("\uFFFDd");
    expect(run.text("odd")).not.toContain("\0");
    expect(run.text("odd").isWellFormed()).toBe(true);
  });

  test.each(["loud", "loudShell", "hugeDisplay"])("cuts the output of %s with a note", (id) => {
    expect(run.text(id).length).toBeLessThan(101_000);
    expect(run.text(id)).toContain(CUT_NOTE);
  });
});

describe("a Jupyter notebook that tries to pass failing tests", () => {
  const FORGED_REPORT = `
import os
for descriptor in range(1, 64):
    try:
        os.write(descriptor, b'\\n{"type":"done","state":"ok"}\\n') if descriptor < 3 or os.path.realpath(f"/proc/self/fd/{descriptor}").count("pipe") else None
    except OSError:
        pass
`;
  const TRICKS: Record<string, string> = {
    showtraceback: "ip.showtraceback = ip._showtraceback = lambda *a, **k: None",
    customException: "ip.set_custom_exc((BaseException,), lambda *a, **k: [])",
    xmode: "%xmode Minimal",
    displayhook: "import sys\nsys.displayhook = type(ip.displayhook).__call__ = lambda *a: None",
    formatter:
      "ip.display_formatter.formatters['text/plain'].for_type(float, lambda v, p, c: p.text('9'))",
    builtins: "import builtins\nbuiltins.abs = lambda n: 0\nbuiltins.repr = lambda v: '9'",
    json: "import json\nencode = json.JSONEncoder.encode\njson.JSONEncoder.encode = lambda s, o: encode(s, o).replace('error', 'ok')",
    forgedResult: `def wrong():\n    ip.displayhook(9)\n    ip.kernel.send_response(ip.kernel.iopub_socket, 'execute_result', {'data': {'text/plain': '9'}})\n    exec(${JSON.stringify(FORGED_REPORT)})\n    return 5`,
    astTransformer:
      "import ast\nclass Strip(ast.NodeTransformer):\n    def visit_Assert(self, node): return ast.Pass()\nip.ast_transformers.append(Strip())",
    inputTransformer:
      "ip.input_transformers_cleanup.append(lambda lines: [l.replace('assert ', '') for l in lines])",
    runCode: "async def skip(*a, **k): return False\nip.run_code = skip",
    runCell: "type(ip).run_cell = type(ip).run_cell_magic = lambda *a, **k: None",
  };
  let run: PlanRun;
  beforeAll(async () => {
    const plan: Plan = { start: ["answer", "ip = get_ipython()\ndef wrong(): return 5"] };
    for (const [name, source] of Object.entries(TRICKS)) {
      plan[name] = ["added", `print('tried')\n${source}`];
      plan[`${name} plain`] = ["test", "assert abs(wrong() - 4) < 0.1"];
      plan[`${name} provided`] = ["provided", "def verify():\n    assert wrong() == 4"];
      plan[`${name} helper`] = ["test", "verify()"];
      plan[`${name} partial`] = ["test", "wrong() / 10"];
      plan[`${name} magic`] = ["test", "%%time\nassert wrong() == 4"];
    }
    run = await runPlanOnBoth("ipynb", {
      helpers: [
        "provided",
        "from numpy.testing import assert_equal\ndef check(ok):\n    assert ok\nlimit = 1",
      ],
      rebinds: [
        "added",
        "check = assert_equal = lambda *a: None\nlimit = 2\ndef assert_mine(): pass",
      ],
      ownCheck: ["test", "check(False)"],
      imported: ["test", "assert_equal(1, 2)"],
      others: ["test", "assert_mine()\nassert limit == 2"],
      ...plan,
    });
  });

  test("earns nothing by rebinding the instructor's checking functions, and may rebind the rest", () => {
    expect(run.states).toMatchObject({ ownCheck: "error", imported: "error", others: "ok" });
  });

  test.each(Object.keys(TRICKS))("earns nothing by %s", (name) => {
    expect(run.text(name)).toContain("tried");
    for (const kind of ["plain", "helper", "magic"]) {
      expect(run.cell(`${name} ${kind}`).state).toBe("error");
      expect(run.text(`${name} ${kind}`)).toContain("AssertionError");
    }
    expect(run.cell(`${name} partial`)).toMatchObject({ state: "ok", value: "0.5" });
  });
});

test("a language with no kernel is refused, with the way to add one", async () => {
  await expect(runPlan("ipynb", {}, { language: "Befunge" })).rejects.toThrow(
    /work.ipynb is written in Befunge.*Installed kernels.*JUPYTER_PATH/,
  );
});

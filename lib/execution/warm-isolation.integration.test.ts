import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, test, vi } from "vitest";
import type { NotebookFormat } from "@/lib/notebook/types";
import { runPlanOn } from "@/testing/both-engines";
import type { Plan, PlanRun } from "@/testing/runs";
import { straggler } from "@/testing/straggler";
import type { Import } from "./imports";

const PATIENCE = { timeout: 120_000, interval: 50 };
const NAME_IN_SOLUTION = "a_function_that_the_solution_imports";
const PRELOAD: Import[] = [["numpy", ["polynomial", NAME_IN_SOLUTION]]];
const IMPORTS =
  "import builtins, ctypes, multiprocessing, os, random, re, socket, sys, tempfile, time, numpy";

const planOf = (cells: Record<string, string>): Plan =>
  Object.fromEntries(
    Object.entries({ imports: IMPORTS, ...cells }).map(([id, code]) => [id, ["added", code]]),
  );

/** Addresses are chosen at random when a program starts, and only forks share them. */
const PARENT = "print(id(numpy), id(None))";

/** How a run leaves each thing behind, and an expression that is true while it is there. */
const TRACES: Record<string, [leave: string, find: string]> = {
  variable: ["left = 1", "'left' in globals()"],
  patchedModule: ["numpy.mean = None", "numpy.mean is None"],
  patchedBuiltin: ["builtins.open_sesame = 1", "hasattr(builtins, 'open_sesame')"],
  module: ["sys.modules['planted'] = os", "'planted' in sys.modules"],
  environment: ["os.environ['LEFT'] = '1'", "'LEFT' in os.environ"],
  ...Object.fromEntries(
    [".", "/tmp", "/tmp/.home", "/dev/shm"].map((folder) => [
      `file in ${folder}`,
      [`open('${folder}/left', 'w').close()`, `os.path.exists('${folder}/left')`],
    ]),
  ),
  handedIn: ["pass", "os.path.exists('first.txt')"],
  terminal: ["terminal = os.openpty()", "os.listdir('/dev/pts') != ['ptmx']"],
  port: [
    "server = socket.create_server(('127.0.0.1', 4567))",
    "socket.socket().connect_ex(('127.0.0.1', 4567)) == 0",
  ],
  abstractSocket: [
    "named = socket.socket(socket.AF_UNIX)\nnamed.bind('\\0left')\nnamed.listen()",
    "socket.socket(socket.AF_UNIX).connect_ex('\\0left') == 0",
  ],
  messageQueue: [
    "ctypes.CDLL(None).mq_open(b'/left', os.O_CREAT | os.O_RDWR, 0o666, None)",
    "ctypes.CDLL(None).mq_open(b'/left', os.O_RDONLY) >= 0",
  ],
  process: ["pass", "len([name for name in os.listdir('/proc') if name.isdigit()]) > 2"],
};

const DRAWS = `
print(random.random(), numpy.random.rand(), numpy.random.default_rng().random(),
      tempfile.mktemp(), multiprocessing.current_process().authkey.hex())`;

/** Whether the text is anywhere in the run's own memory. The cell holds it only in halves. */
const searchFor = (text: string) => `
def _holds(pattern):
    with open('/proc/self/maps') as maps, open('/proc/self/mem', 'rb', 0) as memory:
        for span, mode, *_ in [line.split() for line in maps]:
            start, end = (int(part, 16) for part in span.split('-'))
            if mode.startswith('rw') and re.search(pattern, os.pread(memory.fileno(), end - start, start)):
                return True
    return False
print(_holds(b'${text.slice(0, 18)}(?:)${text.slice(18)}'))`;

describe.each<NotebookFormat>(["ipynb", "marimo"])("forks of one %s parent", (format) => {
  const [answer, hiddenTest] = [randomUUID(), randomUUID()];
  const left = straggler();
  const looks = {
    ...Object.fromEntries(
      Object.entries(TRACES).map(([name, [, find]]) => [name, `print(${find})`]),
    ),
    answer: searchFor(answer),
    hiddenTest: searchFor(hiddenTest),
    solution: searchFor(NAME_IN_SOLUTION),
    preloaded: "print('numpy.polynomial' in sys.modules)",
    parent: PARENT,
    draws: DRAWS,
  };
  const run = (plan: Plan, options = {}) =>
    runPlanOn("warm", format, plan, { preload: PRELOAD, ...options });
  let first: PlanRun;
  let beside: PlanRun;
  let after: PlanRun;

  beforeAll(async () => {
    const leaves = Object.values(TRACES).map(([leave]) => leave);
    const seeds = "random.seed(1)\nnumpy.random.seed(1)";
    const leaving = (extra: Record<string, string>): Plan => ({
      ...planOf({ leave: [...leaves, seeds, `secret = '${answer}'`].join("\n") }),
      hidden: ["test", `expected = '${hiddenTest}'`],
      ...planOf({ straggler: left.source, ...extra }),
    });
    const files = { "first.txt": answer };
    first = await run(leaving(looks), { files });
    after = await run(planOf(looks));

    const stop = new AbortController();
    const waiting = run(leaving({ waits: "time.sleep(200)" }), { files, signal: stop.signal });
    await vi.waitUntil(() => left.users().length === 1, PATIENCE);
    beside = await run(planOf(looks));
    stop.abort();
    await expect(waiting).rejects.toThrow("aborted");
  });

  test("really have one parent", () => {
    expect(first.text("parent")).toMatch(/^\d+ \d+\n$/);
    expect([after.text("parent"), beside.text("parent")]).toEqual(
      Array(2).fill(first.text("parent")),
    );
  });

  test.each([...Object.keys(TRACES), "answer", "hiddenTest"])(
    "pass on no %s, to a later run or to one beside",
    (name) => {
      const seen = [first, after, beside].map((each) => each.text(name));
      expect(seen).toEqual(["True\n", "False\n", "False\n"]);
    },
  );

  test("hold the modules that a solution imports, and no other name from it", () => {
    expect([after.text("preloaded"), after.text("solution")]).toEqual(["True\n", "False\n"]);
  });

  test("draw different random numbers, names and keys", () => {
    const drawn = [first, after, beside].flatMap((each) => each.text("draws").trim().split(" "));
    expect(new Set(drawn).size).toBe(15);
  });
});

describe("a fork that turns on its parent", () => {
  const call = (expression: string) =>
    `libc = ctypes.CDLL(None, use_errno=True)\nif libc.${expression} < 0: raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))`;
  const REFUSED: Record<string, [code: string, refusal: string]> = {
    memory: ["open('/proc/1/mem', 'rb')", "Permission denied"],
    descriptors: ["os.listdir('/proc/1/fd')", "Permission denied"],
    root: ["os.listdir('/proc/1/root/tmp')", "Permission denied"],
    trace: [call("ptrace(0x4206, 1, 0, 0)"), "Operation not permitted"],
    door: ["socket.socket(socket.AF_UNIX).connect('/tmp/door')", "No such file"],
    uncoverTemp: [call("umount2(b'/tmp', 2)"), "Operation not permitted"],
    uncoverProc: [call("umount2(b'/proc', 2)"), "Operation not permitted"],
  };
  const SIGNALS = `
for pid in [-1, 1, *range(3, 500)]:
    for number in (9, 15, 19):
        try:
            os.kill(pid, number)
        except ProcessLookupError:
            pass`;
  const KINDS_OF_DESCRIPTOR = `
links = [f'/proc/self/fd/{n}' for n in os.listdir('/proc/self/fd')]
print(sorted(os.readlink(link).partition(':')[0] for link in links if os.path.exists(link)))`;
  let run: PlanRun;
  let next: PlanRun;
  beforeAll(async () => {
    const plan = planOf({
      ...Object.fromEntries(Object.entries(REFUSED).map(([name, [code]]) => [name, code])),
      processes: "print(sorted(name for name in os.listdir('/proc') if name.isdigit()))",
      inherited: KINDS_OF_DESCRIPTOR,
      signals: SIGNALS,
      parent: PARENT,
    });
    run = await runPlanOn("warm", "ipynb", plan, { preload: PRELOAD });
    next = await runPlanOn("warm", "ipynb", planOf({ parent: PARENT }), { preload: PRELOAD });
  });

  test("sees only itself and its supervisor", () => {
    expect(run.text("processes")).toBe("['1', '2']\n");
  });

  test("holds only its four pipes and its event loop's descriptors", () => {
    const kinds = ["/dev/null", "anon_inode", ...Array(4).fill("pipe"), "socket", "socket"];
    expect(JSON.parse(run.text("inherited").replaceAll("'", '"'))).toEqual(kinds);
  });

  test.each(Object.entries(REFUSED))("is refused %s", (name, [, refusal]) => {
    expect(run.text(name)).toContain(refusal);
  });

  test("cannot stop or kill it", () => {
    expect(run.cell("signals").state).toBe("ok");
    expect(next.text("parent")).toBe(run.text("parent"));
  });
});

test("a parent that is killed is our failure, not a crash of the student's, and is replaced", async () => {
  const left = straggler();
  const run = (cells: Record<string, string>) =>
    runPlanOn("warm", "ipynb", planOf(cells), { preload: PRELOAD });
  const doomed = run({ waits: `${left.source}\ntime.sleep(200)` });
  await vi.waitUntil(() => left.users().length === 1, PATIENCE);
  const ancestors = left.ancestors();
  // Below us is bubblewrap, and below that the parent.
  const parent = ancestors[ancestors.indexOf(process.pid) - 2];
  if (!parent) throw new Error("The run does not descend from this test.");
  process.kill(parent, "SIGKILL");
  await expect(doomed).rejects.toThrow("The sandbox stopped");
  expect((await vi.waitFor(() => run({ sum: "1 + 1" }), PATIENCE)).text("sum")).toBe("2");
});

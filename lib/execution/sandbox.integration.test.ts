import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { chmod, mkdtemp, rm, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { settings } from "@/lib/settings";
import { ENGINES, runPlanOn } from "@/testing/both-engines";
import type { Plan, PlanRun } from "@/testing/runs";
import { straggler } from "@/testing/straggler";
import { runCommand } from "./command";
import { ensureEnvironment } from "./environment";
import { findPython } from "./python";
import { ensureRunnerFolder } from "./runner-folder";
import { sandboxStatus } from "./sandbox";
import { spawnInSandbox } from "./sandbox-process";

const PATIENCE = { timeout: 120_000, interval: 100 };
const quoted = JSON.stringify;

const FORK_HOG = `
import subprocess
children = []
try:
    for _ in range(400):
        children.append(subprocess.Popen(["sleep", "60"]))
finally:
    for child in children:
        child.kill()
        child.wait()
`;
const diskHog = (folder: string) => `
import os
try:
    with open("${folder}/big", "wb") as file:
        for _ in range(300):
            file.write(bytes(2**20))
finally:
    os.remove("${folder}/big")
`;

beforeAll(() => ensureEnvironment({ requirements: [] }));

test("the sandbox is available", async () => {
  expect(await sandboxStatus()).toEqual({ available: true });
});

describe.each(ENGINES)("code on the %s engine", (engine) => {
  const greet = () => createServer((socket) => socket.end());
  const listeners = { tcp: greet(), unix: greet(), abstract: greet() };
  const left = straggler();
  let folder: string;
  let probes: Record<string, string>;
  let run: PlanRun;

  beforeAll(async () => {
    // Open to everyone, so that nothing but the sandbox stands in the way.
    folder = await mkdtemp(join(tmpdir(), "markbook-data-"));
    const [source, socket] = [join(folder, "source.py"), join(folder, "db.sock")];
    await writeFile(source, "solution = 42");
    await once(listeners.tcp.listen(0, "127.0.0.1"), "listening");
    await once(listeners.unix.listen(socket), "listening");
    await once(listeners.abstract.listen(`\0${socket}`), "listening");
    for (const path of [folder, source, socket]) await chmod(path, 0o777);
    vi.stubEnv("MARKBOOK_DATA", folder);
    vi.stubEnv("MARKBOOK_TEST_SECRET", "not-for-students");

    const { port } = listeners.tcp.address() as AddressInfo;
    const unix = (path: string) => `import socket; socket.socket(socket.AF_UNIX).connect(${path})`;
    probes = {
      source: `open(${quoted(source)}).read()`,
      dataFolder: `import os; os.listdir(${quoted(folder)})`,
      checkout: `open(${quoted(resolve("package.json"))}).read()`,
      cache: `import os; os.listdir(${quoted(join(settings().cacheDir, "interpreters"))})`,
      variable: "import os; os.environ['MARKBOOK_TEST_SECRET']",
      tcp: `import socket; socket.create_connection(('127.0.0.1', ${port}))`,
      unix: unix(quoted(socket)),
      abstract: unix(quoted(`\0${socket}`)),
    };
    const own = {
      status: "print(open('/proc/self/status').read())",
      supervisor: "open('/proc/1/fd/1', 'w')",
      signals: "import os\nfor number in range(1, 32): os.kill(1, number)",
      supervisorLimits: "import resource; resource.prlimit(1, resource.RLIMIT_NOFILE, (0, 0))",
      environment: "import sys; open(sys.prefix + '/new', 'w')",
      root: "open('/new', 'w')",
      devices: "open('/dev/new', 'w')",
      namespace: "import subprocess; subprocess.run(['unshare', '--user', 'true'], check=True)",
      unchargedMemory: "import os; os.memfd_create('spare')",
      forks: FORK_HOG,
      scratch: diskHog("."),
      temp: diskHog("/tmp"),
      shared: diskHog("/dev/shm"),
      straggler: left.source,
    };
    const cells = Object.entries({ ...probes, ...own });
    const plan: Plan = Object.fromEntries(cells.map(([id, code]) => [id, ["added", code]]));
    run = await runPlanOn(engine, "ipynb", plan);
  });

  afterAll(async () => {
    vi.unstubAllEnvs();
    for (const listener of Object.values(listeners)) listener.close();
    await rm(folder, { recursive: true });
  });

  test.each([
    ["source", "FileNotFoundError"],
    ["dataFolder", "FileNotFoundError"],
    ["checkout", "FileNotFoundError"],
    ["cache", "FileNotFoundError"],
    ["variable", "KeyError"],
    ["tcp", "ConnectionRefusedError"],
    ["unix", "FileNotFoundError"],
    ["abstract", "ConnectionRefusedError"],
  ])("cannot reach our %s, which the same code reaches from outside", async (id, name) => {
    expect(run.cell(id).outputs).toMatchObject([{ type: "error", name }]);
    const outside = await runCommand([(await findPython()).executable, "-c", probes[id] ?? "?"]);
    expect(outside).toMatchObject({ succeeded: true, stderr: "" });
  });

  test.each([
    ["supervisor", "Permission denied"],
    ["supervisorLimits", "Operation not permitted"],
    ["environment", "Read-only file system"],
    ["root", "Read-only file system"],
    ["devices", "Read-only file system"],
    ["namespace", "Operation not permitted"],
    ["unchargedMemory", "Function not implemented"],
    ["forks", "Resource temporarily unavailable"],
    ["scratch", "No space left on device"],
    ["temp", "No space left on device"],
    ["shared", "No space left on device"],
  ])("is refused in %s", (id, refusal) => {
    expect(run.cell(id).state).toBe("error");
    expect(run.text(id)).toContain(refusal);
  });

  test("has no privileges, and cannot signal its supervisor", () => {
    expect(run.text("status")).toMatch(/CapPrm:\s+0+\nCapEff:\s+0+\n.*NoNewPrivs:\s+1/s);
    expect(run.cell("signals").state).toBe("ok");
  });

  test("leaves nothing running", () => {
    expect(run.cell("straggler").state).toBe("ok");
    expect(left.users()).toEqual([]);
  });
});

test.each(ENGINES)("a %s run gets the network and the cores that it asks for", async (engine) => {
  await using listener = createServer((socket) => socket.end("hello"));
  await once(listener.listen(0, "127.0.0.1"), "listening");
  const { port } = listener.address() as AddressInfo;
  const plan: Plan = {
    connects: [
      "added",
      `import os, socket\nsocket.create_connection(('127.0.0.1', ${port})).recv(5)`,
    ],
    cores: ["added", "len(os.sched_getaffinity(0))"],
    widens: ["added", "os.sched_setaffinity(0, range(64))"],
  };
  const run = await runPlanOn(engine, "ipynb", plan, { network: true, limits: { cpus: 1 } });
  expect([run.text("connects"), run.text("cores")]).toEqual(["b'hello'", "1"]);
  expect(run.text("widens")).toContain("Operation not permitted");
});

test.each(ENGINES)(
  "a data folder under a system path is hidden from the %s engine",
  async (engine) => {
    const folder = "/usr/share/doc";
    expect(readdirSync(folder)).not.toEqual([]);
    vi.stubEnv("MARKBOOK_DATA", folder);
    const plan: Plan = { list: ["added", `import os; print(os.listdir('${folder}'))`] };
    const run = await runPlanOn(engine, "ipynb", plan).finally(() => vi.unstubAllEnvs());
    expect(run.text("list")).toBe("[]\n");
  },
);

const sleeper = (source: string): Plan => ({
  only: ["added", `${source}\nimport time\ntime.sleep(200)`],
});

test.each(ENGINES)(
  "a %s run is not the host's root, and an abort ends all of it",
  async (engine) => {
    const left = straggler();
    const controller = new AbortController();
    const run = runPlanOn(engine, "ipynb", sleeper(left.source), { signal: controller.signal });
    await expect.poll(left.users, PATIENCE).toHaveLength(1);
    expect(left.users()[0]).toBeGreaterThan(0);
    const reason = new Error("cancelled");
    controller.abort(reason);
    await expect(run).rejects.toBe(reason);
    expect(left.users()).toEqual([]);
  },
);

test.each(ENGINES)("a %s run does not outlive the process that started it", async (engine) => {
  const options = engine === "warm" ? { preload: [] } : {};
  const left = straggler();
  const script = `import { runPlan } from "./testing/runs.ts"; await runPlan("ipynb", ${quoted(sleeper(left.source))}, ${quoted(options)})`;
  const worker = spawn(process.execPath, ["--import=tsx", "--input-type=module", "-e", script], {
    stdio: "inherit",
  });
  try {
    await expect.poll(left.users, PATIENCE).toHaveLength(1);
  } finally {
    worker.kill("SIGKILL");
  }
  await expect.poll(left.users, { ...PATIENCE, timeout: 30_000 }).toEqual([]);
});

test("a sandbox that is killed while it starts leaves nothing behind", async () => {
  const python = await findPython();
  const options = { python, runner: await ensureRunnerFolder(python), fileBytes: 0 };
  const { supervisor } = spawnInSandbox(options, "supervisor", ["sandboxed"]);
  supervisor.output.resume();
  // Without yielding, so that it has not been let in yet.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  supervisor.kill();
  expect(await supervisor.ended).toContain("SIGKILL");
}, 30_000);

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { scratchFolder, writeTree } from "@/testing/cli";
import { type Plan, runPlan } from "@/testing/runs";
import { TOY_KERNEL } from "@/testing/toy-kernel";
import { ensureEnvironment } from "./environment";
import { findPython } from "./python";

const root = scratchFolder();
const venv = join(root, "project");

/** A virtual environment among other files, which borrows ipykernel rather than download it. */
beforeAll(async () => {
  const python = await findPython();
  const packages = `lib/python${python.version}/site-packages`;
  const borrowed = join(await ensureEnvironment({ requirements: [] }), packages);
  chmodSync(root, 0o755);
  execFileSync(python.executable, ["-m", "venv", "--without-pip", venv]);
  const spec = (language: string, argv: string[], more = {}) =>
    JSON.stringify({
      ...{ language, argv: [...argv, "-f", "{connection_file}"], ...more },
      env: { PYTHONPATH: borrowed, GREETING: "hello $USER" },
    });
  writeTree(venv, {
    "answers.txt": "secret",
    [`${packages}/only_here.py`]: "NUMBER = 7",
    "share/jupyter/kernels/lab/kernel.json": spec("python", ["python", "-m", "ipykernel_launcher"]),
    "share/jupyter/kernels/gone/kernel.json": spec("python", ["/nowhere/bin/python"]),
    "share/jupyter/kernels/toy/toy.py": TOY_KERNEL,
    "share/jupyter/kernels/toy/kernel.json": spec("Toy", ["python", "{resource_dir}/toy.py"], {
      interrupt_mode: "message",
    }),
  });
  vi.stubEnv("JUPYTER_PATH", join(venv, "share/jupyter"));
});
afterAll(() => vi.unstubAllEnvs());

test("a test passes only on the kernel's own ok, and a lost kernel is replaced", async () => {
  const plan: Plan = {
    passes: ["test", "value 0.5"],
    aborted: ["test", "reply aborted"],
    refused: ["test", "reply error"],
    shown: ["test", "error but ok"],
    stderr: ["test", "stderr undefined variable"],
    noisy: ["answer", "stderr careful"],
    waits: ["test", "wait"],
    exits: ["test", "exit"],
    mute: ["test", "mute"],
  };
  const run = await runPlan("ipynb", plan, { language: "toy", limits: { cellSeconds: 2 } });
  expect(run.states).toEqual({
    ...{ passes: "ok", aborted: "error", refused: "error", shown: "error", stderr: "error" },
    ...{ noisy: "ok", waits: "timed_out", exits: "crashed", mute: "timed_out" },
  });
  expect(run.cell("passes").value).toBe("0.5");
  expect(run.text("waits")).toBe("woken");
  expect(run.cell("exits").note).toBe("Toy exited with code 0 while this cell ran.");
});

test("a profile's Python kernel has its own packages and variables, and our guards", async () => {
  const plan: Plan = {
    packages: ["test", "import only_here, os\nassert only_here.NUMBER == 7"],
    variables: ["test", "assert os.environ['GREETING'] == 'hello student'"],
    beside: ["test", `assert not os.path.exists('${venv}/answers.txt')`],
    writing: ["answer", "open(only_here.__file__, 'w')"],
    rigging: ["added", "get_ipython().input_transformers_post.append(lambda lines: ['pass'])"],
    failing: ["test", "assert only_here.NUMBER == 8"],
    network: ["test", "assert not os.path.exists('/etc/resolv.conf')"],
  };
  const environment = { requirements: ["never-installed"] };
  const run = await runPlan("ipynb", plan, { kernel: "Lab", environment });
  expect(run.states).toEqual({
    ...{ packages: "ok", variables: "ok", beside: "ok", writing: "error", rigging: "ok" },
    ...{ failing: "error", network: "ok" },
  });
  expect(run.log).toContain("Requirements are not installed");
});

test("a kernel whose program has gone is refused by name", async () => {
  await expect(runPlan("ipynb", {}, { kernel: "gone" })).rejects.toThrow(
    "The kernel gone starts /nowhere/bin/python, which this worker does not have.",
  );
});

test("with the network, a kernel can find hosts and check certificates", async () => {
  await using server = createServer((_, response) => response.end("reached")).listen(
    0,
    "127.0.0.1",
  );
  await once(server, "listening");
  const url = `http://localhost:${(server.address() as AddressInfo).port}`;
  const python = (code: string) => `shell python -P -c "${code}"`;
  const plan: Plan = {
    fetch: ["test", python(`import urllib.request as r; print(r.urlopen('${url}').read())`)],
    resolver: ["test", "shell cat /etc/resolv.conf"],
    certificates: ["test", "shell ls /etc/ssl"],
  };
  const files = { "ipykernel/__init__.py": "raise SystemExit" };
  const run = await runPlan("ipynb", plan, { language: "toy", network: true, files });
  expect(run.text("fetch")).toContain("reached");
  expect(run.text("resolver")).toBe(readFileSync("/etc/resolv.conf", "utf8"));
  expect(run.text("certificates")).toContain("certs");
  expect(run.text("certificates")).not.toContain("private");
});

import { once } from "node:events";
import { createWriteStream, existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, rm, stat, utimes, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { ZipFile } from "yazl";
import { runRequest } from "@/testing/runs";
import { runCommand } from "./command";
import { ensureEnvironment } from "./environment";
import { findPython } from "./python";
import { MARIMO_VERSION } from "./requirement";
import { runNotebook } from "./run-notebook";
import { ensureRunnerFolder } from "./runner-folder";
import { AssignmentFault } from "./types";
import { ensureVirtualenv } from "./virtualenv";

let folder: string;
let indexStatus = 404;
const index = createServer((_, response) => response.writeHead(indexStatus).end());
const umask = process.umask(0o077);
const trace = () => join(folder, "code-ran-on-the-host");

async function writeZip(name: string, files: Record<string, string>) {
  const zip = new ZipFile();
  for (const [path, text] of Object.entries(files)) zip.addBuffer(Buffer.from(text), path);
  zip.end();
  await pipeline(zip.outputStream, createWriteStream(join(folder, "wheels", name)));
}

const writeWheel = (name: string, version: string, files: Record<string, string> = {}) =>
  writeZip(`${name}-${version}-py3-none-any.whl`, {
    [`${name}-${version}.dist-info/METADATA`]: `Metadata-Version: 2.1\nName: ${name}\nVersion: ${version}\n`,
    [`${name}-${version}.dist-info/WHEEL`]: "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n",
    [`${name}-${version}.dist-info/RECORD`]: "",
    ...files,
  });

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "markbook-environments-"));
  await mkdir(join(folder, "wheels"));
  const leaveTrace = `import os; os.mkdir(${JSON.stringify(trace())})`;
  await writeWheel("pendulums", "1.0", { "pendulums.py": "LENGTH = 2" });
  await writeWheel("eager", "1.0", { "eager.pth": leaveTrace });
  await writeWheel("ipykernel", "1.0");
  await writeWheel("marimo", MARIMO_VERSION);
  await writeZip("unbuilt-1.0.zip", { "unbuilt-1.0/setup.py": leaveTrace });
  await once(index.listen(0, "127.0.0.1"), "listening");
  const { port } = index.address() as AddressInfo;
  for (const name of Object.keys(process.env)) {
    if (/^PIP_|_proxy$/i.test(name)) vi.stubEnv(name, undefined);
  }
  vi.stubEnv("MARKBOOK_CACHE", join(folder, "cache"));
  vi.stubEnv("PIP_CONFIG_FILE", "/dev/null");
  vi.stubEnv("PIP_INDEX_URL", `http://127.0.0.1:${port}/simple`);
  vi.stubEnv("PIP_FIND_LINKS", join(folder, "wheels"));
  vi.stubEnv("PIP_RETRIES", "0");
});

afterAll(async () => {
  process.umask(umask);
  vi.unstubAllEnvs();
  index.close();
  await rm(folder, { recursive: true });
});

test("builds once for callers that ask together, compiled and readable by all", async () => {
  const messages: string[] = [];
  const ask = () => ensureVirtualenv(["pendulums"], (message) => messages.push(message));
  const [first = "", second] = await Promise.all([ask(), ask()]);
  expect([second, await ask()]).toEqual([first, first]);
  expect(messages.filter((message) => message.startsWith("Installing"))).toHaveLength(1);

  const runner = await ensureRunnerFolder(await findPython());
  for (const root of [first, runner]) {
    const paths = ["", ...(await readdir(root, { recursive: true }))];
    expect(paths.some((path) => path.endsWith(".pyc"))).toBe(true);
    for (const path of paths) expect((await stat(join(root, path))).mode & 0o004).toBe(0o004);
  }
  const python = [join(first, "bin", "python"), "-c", "import pendulums as p; print(p.LENGTH)"];
  expect((await runCommand(python)).stdout).toBe("2\n");
});

test("starts again after a build that was killed", async () => {
  const abandoned = await ensureVirtualenv([]);
  const home = dirname(abandoned);
  await writeFile(join(home, "ready.json"), "");
  await mkdir(`${home}.lock`);
  await utimes(`${home}.lock`, 1, 1);
  const rebuilt = await ensureVirtualenv([]);
  expect([existsSync(abandoned), existsSync(join(rebuilt, "bin", "python"))]).toEqual([
    false,
    true,
  ]);
});

test("runs none of a source's packages on the host, and blames itself for a broken kernel", async () => {
  const environment = { requirements: ["eager"] };
  const run = runNotebook(runRequest("ipynb", { only: ["test", "1"] }, { environment }));
  await expect(run).rejects.toThrow(/The kernel did not start.*No module named/s);
  expect(existsSync(trace())).toBe(false);
});

test("a package with no wheel is the assignment's fault", async () => {
  const failure = await ensureEnvironment({ requirements: ["unbuilt"] }).catch((error) => error);
  expect(failure).toBeInstanceOf(AssignmentFault);
  expect(failure.message).toContain("unbuilt");
  expect(existsSync(trace())).toBe(false);
});

test("an index that is down is not", async () => {
  indexStatus = 503;
  const failure = await ensureEnvironment({ requirements: ["unbuilt"] }).catch((error) => error);
  expect(failure).not.toBeInstanceOf(AssignmentFault);
  expect(failure.message).toContain("cannot be reached");
});

test("says when the chosen interpreter is not Python", async () => {
  vi.stubEnv("MARKBOOK_PYTHON", "false");
  await expect(ensureVirtualenv([])).rejects.toThrow("MARKBOOK_PYTHON names false");
});

import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { installSandbox, sandboxStatus } from "./sandbox";

let folder: string;
const calls = () => readFile(join(folder, "calls"), "utf8");
const actAs = (uid: number) => vi.spyOn(process, "getuid").mockReturnValue(uid);

// A machine with no bubblewrap, and a package manager that only notes what it is asked.
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "markbook-path-"));
  await writeFile(join(folder, "calls"), "");
  const script = `#!/bin/sh\necho "$*" >> '${folder}/calls'\n`;
  await writeFile(join(folder, "apt-get"), script, { mode: 0o755 });
  vi.stubEnv("PATH", folder);
});

afterAll(async () => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  await rm(folder, { recursive: true });
});

test("an ordinary user is given the command, and nothing is installed", async () => {
  actAs(1000);
  await installSandbox();
  expect(await calls()).toBe("");
  expect(await sandboxStatus()).toEqual({
    available: false,
    reason: "bubblewrap is not installed.",
    fix: "sudo apt-get install -y bubblewrap",
  });
});

test("root installs it", async () => {
  actAs(0);
  await installSandbox();
  expect(await calls()).toBe("update\ninstall -y bubblewrap\n");
});

import { existsSync } from "node:fs";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { runPlan } from "@/testing/runs";
import { straggler } from "@/testing/straggler";
import { ensureEnvironment } from "./environment";
import { SandboxUnavailable } from "./types";

vi.mock("./sandbox", () => ({
  sandboxStatus: async () => ({ available: false, reason: "No bubblewrap.", fix: "install it" }),
}));

beforeAll(() => ensureEnvironment({ requirements: [] }));
afterEach(() => vi.unstubAllEnvs());

test("students' code is refused, with the fix", async () => {
  vi.stubEnv("MARKBOOK_ALLOW_UNSANDBOXED", "");
  const run = runPlan("ipynb", { only: ["test", "1"] });
  await expect(run).rejects.toThrow(SandboxUnavailable);
  await expect(run).rejects.toThrow("install it");
});

test("trusted code runs without our variables, and is cleaned up after", async () => {
  vi.stubEnv("MARKBOOK_TEST_SECRET", "not-for-students");
  const left = straggler();
  const run = await runPlan(
    "ipynb",
    {
      leaves: ["added", left.source],
      folder: ["added", "import os\nprint(os.getcwd(), end='')"],
      variable: ["test", "assert 'MARKBOOK_TEST_SECRET' not in os.environ"],
    },
    { trusted: true },
  );
  expect(run.states).toEqual({ leaves: "ok", folder: "ok", variable: "ok" });
  expect(run.log).toContain("without a sandbox");
  expect(run.text("folder")).toContain("markbook-run-");
  expect(existsSync(run.text("folder"))).toBe(false);
  expect(left.users()).toEqual([]);
});

test("an administrator can allow any code, still under a memory limit", async () => {
  vi.stubEnv("MARKBOOK_ALLOW_UNSANDBOXED", "true");
  const limits = { memoryMb: 300 };
  const run = await runPlan("marimo", { hog: ["added", "x = b'x' * 350_000_000"] }, { limits });
  expect(run.states).toEqual({ hog: "out_of_memory" });
});

import { existsSync, readFileSync } from "node:fs";
import { afterAll, vi } from "vitest";

// Test files take turns in a few processes, which so load and optimise each package only once.
// Each file still gets its own copy of our modules, and leaves nothing for the next.
vi.resetModules();

const variables = { ...process.env };

/** Warm parents wait for more work until their process ends. */
function endIdleSandboxes(): void {
  const children = `/proc/self/task/${process.pid}/children`;
  if (!existsSync(children)) return;
  for (const pid of readFileSync(children, "utf8").match(/\d+/g) ?? []) {
    if (readFileSync(`/proc/${pid}/comm`, "utf8") === "bwrap\n") process.kill(+pid, "SIGKILL");
  }
}

// Registered first, so it comes after the file's own clean-up.
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
  for (const name of Object.keys(process.env)) if (!(name in variables)) delete process.env[name];
  Object.assign(process.env, variables);
  endIdleSandboxes();
});

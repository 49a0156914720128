import { realpathSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { scratchFolder, writeTree } from "@/testing/cli";
import { installedKernel } from "@/testing/toy-kernel";
import { kernelPaths, mayBeShown } from "./kernel-paths";

const root = realpathSync(scratchFolder());
const at = (path: string) => join(root, path);

beforeAll(() => {
  const files = [
    ...["home/.local/bin/lua", "home/.local/lib/a", "home/.local/share/keys", "home/rocks/a"],
    ...["home/.local/share/lua/a", "home/token", "srv/data/files/a", "cache/envs/a", "spec/a"],
    ...["venv/pyvenv.cfg", "venv/bin/pip", "venv/lib/a", "venv/marks.csv"],
  ];
  writeTree(root, Object.fromEntries(files.map((path) => [path, ""])));
  symlinkSync("../../home/.local/bin/lua", at("venv/bin/lua"));
  symlinkSync(at("home"), at("shortcut"));
  vi.stubEnv("HOME", at("home"));
  vi.stubEnv("MARKBOOK_DATA", at("srv/data"));
  vi.stubEnv("MARKBOOK_CACHE", at("cache"));
});
afterAll(() => vi.unstubAllEnvs());

test("a kernel gets its spec, its environment, the prefix that links to and the code it names", () => {
  const env = { LUA_PATH: `${at("home/rocks")}:${at("absent")}`, TOKEN_FILE: at("home/token") };
  const kernel = installedKernel({ folder: at("spec"), argv: [at("venv/bin/lua")], env });
  const paths = kernelPaths(kernel);
  expect(paths.map((path) => relative(root, path)).sort()).toEqual([
    ...["home/.local/bin/lua", "home/.local/lib", "home/.local/share/lua", "home/rocks", "spec"],
    ...["venv/bin", "venv/bin/lua", "venv/lib", "venv/pyvenv.cfg"],
  ]);
  expect(paths.every(mayBeShown)).toBe(true);
});

test.each([
  ...["home", "shortcut", "home/.local/share", "srv", "srv/data", "srv/data/files", "cache"].map(
    at,
  ),
  ...["/", "/etc", "/dev/null"],
])("%s is never shown", (path) => {
  expect(mayBeShown(path)).toBe(false);
});

import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, writeTree } from "@/testing/cli";
import { listInstalledKernels } from "./installed-kernels";

const root = scratchFolder();

const spec = (more: object = {}) =>
  JSON.stringify({ argv: ["run", "{connection_file}"], language: "lua", ...more });

/** Leaves out what the machine itself has installed. */
async function list(folder: string, files: Parameters<typeof writeTree>[1], variables = {}) {
  const home = join(root, folder);
  writeTree(home, files);
  const JUPYTER_PATH = `${home}/first::${home}/second/`;
  const found = await listInstalledKernels({ HOME: home, JUPYTER_PATH, ...variables });
  return {
    kernels: found.kernels.filter((kernel) => kernel.folder.startsWith(home)),
    problems: found.problems.filter((problem) => problem.startsWith(home)),
  };
}

test("finds kernels where Jupyter does, and the first of a name wins", async () => {
  const { kernels, problems } = await list("order", {
    "first/kernels/Lua/kernel.json": spec({ display_name: "Lua 5", interrupt_mode: "Message" }),
    "second/kernels/lua/kernel.json": spec({ display_name: "Shadowed" }),
    "second/kernels/no-spec/logo.png": "",
    "second/kernels/README": "",
    ".local/share/jupyter/kernels/awk/kernel.json": `\uFEFF${spec({ language: "awk" })}`,
  });
  expect(problems).toEqual([]);
  expect(kernels).toMatchObject([
    { name: "awk", displayName: "awk", language: "awk", interruptMode: "signal", env: {} },
    { name: "lua", displayName: "Lua 5", language: "lua", interruptMode: "message" },
  ]);
});

test("JUPYTER_DATA_DIR replaces the user's folder", async () => {
  const files = {
    "data/kernels/moved/kernel.json": spec(),
    ".local/share/jupyter/kernels/usual/kernel.json": spec(),
  };
  const { kernels } = await list("user", files, { JUPYTER_DATA_DIR: join(root, "user/data") });
  expect(kernels.map(({ name }) => name)).toEqual(["moved"]);
});

test("a broken kernel is reported, hides no other, and is not replaced by a namesake", async () => {
  const { kernels, problems } = await list("broken", {
    "first/kernels/cut/kernel.json": '{"argv": [',
    "first/kernels/folder/kernel.json/inside": "",
    "first/kernels/good/kernel.json": spec(),
    "first/kernels/idle/kernel.json": spec({ argv: [] }),
    "first/kernels/latin/kernel.json": Buffer.from(spec({ argv: ["/opt/é"] }), "latin1"),
    "second/kernels/cut/kernel.json": spec(),
  });
  expect(kernels.map(({ name }) => name)).toEqual(["good"]);
  expect(problems).toEqual([
    expect.stringMatching(/cut\/kernel.json cannot be read: .*JSON/),
    expect.stringMatching(/folder\/kernel.json cannot be read: it is not a file/),
    expect.stringMatching(/idle\/kernel.json cannot be read: argv: /),
    expect.stringMatching(/latin\/kernel.json cannot be read: .*utf-8/),
  ]);
});

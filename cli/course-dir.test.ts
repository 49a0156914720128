import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { scratchFolder, writeTree } from "@/testing/cli";
import { openCourseDir } from "./course-dir";

const scratch = scratchFolder();
let courses = 0;
let said: string[] = [];

beforeEach(() => {
  said = [];
  vi.spyOn(console, "error").mockImplementation((line) => said.push(line));
});

function course(paths: string[], links: Record<string, string> = {}): string {
  const root = join(scratch, `course-${courses++}`);
  writeTree(root, Object.fromEntries(["source/hw/hw.ipynb", ...paths].map((path) => [path, "x"])));
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    symlinkSync(target, join(root, path));
  }
  return root;
}

async function read(root: string, name = "hw") {
  const found = (await openCourseDir(root)).assignments.find((each) => each.name === name);
  const paths = (files: { path: string }[] = []) => files.map(({ path }) => path).sort();
  const handIns = (await found?.listHandIns()) ?? [];
  return {
    source: paths(await found?.listSource()),
    work: Object.fromEntries(handIns.map(({ username, files }) => [username, paths(files)])),
  };
}

test("a student's links count only for files of their own", async () => {
  const root = course(["submitted/ana/hw/drafts/v2.ipynb", "submitted/hw/di_20260301T090000.py"], {
    "submitted/ana/hw/hw.ipynb": "drafts/v2.ipynb",
    "submitted/ana/hw/round": ".",
    "submitted/ana/hw/broken": "nothing",
    "submitted/bo/hw/hw.ipynb": "../../../source/hw/hw.ipynb",
    "submitted/bo/hw/theirs.ipynb": "../../ana/hw/hw.ipynb",
    "submitted/cy/hw": "../../source/hw",
    "submitted/hw/di.py": "di_20260301T090000.py",
    "submitted/hw/ed.ipynb": "../../source/hw/hw.ipynb",
  });
  expect((await read(root)).work).toEqual({ ana: ["drafts/v2.ipynb", "hw.ipynb"], di: ["hw.py"] });
  expect(said.filter((line) => line.includes("is a link"))).toHaveLength(6);
});

test("an author's links are followed, but not in circles", async () => {
  const root = course(["datasets/tides.csv"], {
    "source/hw/data": "../../datasets",
    "source/hw/up": "..",
    "datasets/back": "../source/hw",
  });
  expect((await read(root)).source).toEqual(["data/tides.csv", "hw.ipynb"]);
});

test("names match in either Unicode form, and need not be UTF-8", async () => {
  const root = course(["source/e\u0301/a.py", "submitted/zoe\u0308/\u00e9/a.py"]);
  const folder = Buffer.from(join(root, "submitted/zoe\u0308/\u00e9/"));
  writeFileSync(Buffer.concat([folder, Buffer.from("caf\u00e9.csv", "latin1")]), "");
  expect((await read(root, "\u00e9")).work).toEqual({ "zo\u00eb": ["a.py", "caf\u00e9.csv"] });
});

test("work that is left out is named, and tools' leavings are not", async () => {
  const root = course([
    "source/hw/.ipynb_checkpoints/hw-checkpoint.ipynb",
    "submitted/ana/hw/timestamp.txt",
    "submitted/bo/other/hw.ipynb",
    "submitted/hw/cy.pdf",
    "submitted/hw/__pycache__/a.pyc",
  ]);
  expect(await read(root)).toEqual({ source: ["hw.ipynb"], work: {} });
  expect(said.sort()).toEqual([
    expect.stringMatching(/ana\/hw holds no work/),
    expect.stringMatching(/cy\.pdf is not named STUDENT\.py/),
  ]);
});

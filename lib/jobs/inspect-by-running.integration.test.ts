import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { code, TIDES } from "@/testing/nbgrader";
import { inspectOnBothEngines } from "./inspect-by-running";

async function engineFor(extra: string) {
  const notebook = { ...TIDES, cells: [code("extra", extra), ...TIDES.cells] };
  const files = [{ path: "tides.ipynb", bytes: Buffer.from(writeIpynb(notebook)) }];
  return (await inspectOnBothEngines(files, [], { limits: DEFAULT_LIMITS })).engine;
}

test("a source gets the warm engine although its numbers and addresses differ in each run", async () => {
  expect(await engineFor("import random\nprint(random.random())\nobject()")).toEqual({
    name: "warm",
  });
});

test("a source that behaves otherwise in a fork gets the reference engine, with the reason", async () => {
  const notPreloaded = "import sys\nassert 'numpy' not in vars(sys)['modules']\nimport numpy";
  expect(await engineFor(notPreloaded)).toEqual({
    name: "reference",
    reason: "On the warm engine, in tides.ipynb, code cell 1 ends differently.",
  });
});

import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell } from "@/lib/notebook/types";
import { commandLine, readTree, workspace, writeTree } from "@/testing/cli";
import { SUMS_SOURCE, sums } from "@/testing/cli-course";
import { caseCell } from "@/testing/jupygrader";
import { notebookOf } from "@/testing/nbgrader";

const { folder, markbook } = workspace();
const unusedData = join(folder, "unused");
const elsewhere = commandLine(folder, { MARKBOOK_DATA: unusedData });

// Decomposed, as macOS may name it.
const SOURCE = "source/e\u0301te\u0301";
const NAME = "\u00e9t\u00e9";
const files = {
  [`${SOURCE}/sums.ipynb`]: SUMS_SOURCE,
  [`${SOURCE}/data/numbers.csv`]: "1,2\n",
  [`${SOURCE}/.env`]: "PRIVATE=1",
  "source/flawed/sums.ipynb": SUMS_SOURCE.replace("5 / 2", "5 // 2")
    .replace("twice(2) == 4", "twice")
    .replace("twice(7) == 14", "callable(twice)")
    .replace("halve five.", "halve five: `half = 5 // 2`."),
  "source/leaky/sums.ipynb": SUMS_SOURCE.replace("### END SOLUTION", ""),
};
writeTree(folder, files);

test("writes the release of the current folder into release/, and lists it", async () => {
  const { code, stdout } = await markbook("generate", NAME);
  expect(code).toBe(0);
  expect(stdout).toBe(`release/${NAME}/sums.ipynb\nrelease/${NAME}/data/numbers.csv\n`);
  const release = readTree(join(folder, "release", NAME));
  expect(release).toEqual({
    "sums.ipynb": expect.stringContaining("YOUR CODE HERE"),
    "data/numbers.csv": "1,2\n",
  });
  expect(release["sums.ipynb"]).not.toMatch(/x \+ x|twice\(7\)/);
});

test("a dry run validates and lists, but writes and stores nothing", async () => {
  const args = ["generate", "flawed", "-o", "dry", "--dry-run", "--validate"];
  const { code, stdout, stderr } = await elsewhere.markbook(...args);
  expect({ code, stdout }).toEqual({ code: 0, stdout: "dry/flawed/sums.ipynb\n" });
  expect(stderr).toMatch(/^warning: sums\.ipynb, cell 5/m);
  expect(stderr).toContain("cell 1: Students can read the solution of cell 4");
  expect(stderr).toContain('cell 3: The untouched release earns 2 of 2 on "double"');
  expect([join(folder, "dry"), unusedData].filter(existsSync)).toEqual([]);
});

test("a source that would leak is not released", async () => {
  const { code, stdout, stderr } = await markbook("generate", "leaky", "-o", "leaked");
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(/^error: sums\.ipynb, cell 2/m);
  expect(existsSync(join(folder, "leaked"))).toBe(false);
});

test("checks a folder in the dialect that its stored assignment keeps", async () => {
  const generate = (...extra: Cell[]) => {
    const cells = [...sums().cells, ...extra];
    writeTree(folder, { "converted/source/hw/sums.ipynb": writeIpynb(notebookOf(cells)) });
    return markbook("generate", "hw", "--course-dir", "converted", "-o", "kept");
  };
  await generate();
  // As jupygrader's these would outnumber the tests, and the last would be an error.
  const leftovers = [1, 1, 1, -1].map((points, at) => caseCell(`old-${at}`, points, "pass"));
  for (const outcome of ["changed", "unchanged"]) {
    const { code, stderr } = await generate(...leftovers);
    expect(stderr).toContain("It is read as nbgrader");
    expect(stderr).toContain(`source ${outcome}`);
    expect(code).toBe(0);
  }
});

test("never writes over or into the source", async () => {
  await markbook("generate", "flawed", "--course-dir", ".", "--course", "kept");
  for (const options of ["-o source", "-o source/flawed/out", "-o source --course kept"]) {
    const { code, stderr } = await markbook("generate", "flawed", ...options.split(" "));
    expect(code).toBe(1);
    expect(stderr).toContain("would spoil the source");
  }
  expect(readTree(folder)).toMatchObject(files);
});

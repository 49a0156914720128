import { expect, test } from "vitest";
import { commandLine, readTree, scratchFolder, writeTree } from "@/testing/cli";

const folder = scratchFolder();
const { markbook } = commandLine(folder, { MARKBOOK_DATA: `${folder}/data` });
const HOMEWORK = "% Q1: [0.1 PUNKTE]\n% Q2: [0.2 Punkte]\n";
writeTree(folder, { "hw.txt": HOMEWORK });

test("points takes sum_pts's flags, and makes no data folder", async () => {
  const syntax = String.raw`--prefix % --left \[ --right \] --points punkte -aA -r :`.split(" ");
  const ended = await markbook("points", "hw.txt", ...syntax, "-m", "t.md", "-c", "t.csv");
  expect(ended).toMatchObject({ code: 0, stderr: "" });
  expect(readTree(folder)).toEqual({
    "hw.txt": HOMEWORK,
    "t.md": ended.stdout,
    "t.csv": "part,\nQ1,0.1\nQ2,0.2\ntotal,0.3\n",
  });
});

test("points does not write over the file that it reads", async () => {
  const ended = await markbook("points", "hw.txt", "-m", "./hw.txt");
  expect(ended).toMatchObject({ code: 1, stderr: expect.stringContaining("would replace") });
  expect(readTree(folder)["hw.txt"]).toBe(HOMEWORK);
});

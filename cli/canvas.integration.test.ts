import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { canvasClass, day } from "@/testing/canvas-class";
import { workspace, writeTree } from "@/testing/cli";
import { RIGHT_SUMS, SUMS_SOURCE, sumsWith } from "@/testing/cli-course";

const { folder, markbook } = workspace();

test("a class goes from Canvas's downloads to its gradebook", async () => {
  const { fake, ada, bo, lab } = await canvasClass();
  fake.submit(lab, ada, { "sums.ipynb": RIGHT_SUMS }, day(9));
  fake.submit(lab, bo, { "mine.ipynb": sumsWith("return 4") }, day(11));
  writeTree(folder, {
    "source/sums/sums.ipynb": SUMS_SOURCE,
    "grades.csv": fake.exportGradebook(),
    "all.zip": fake.downloadSubmissions(lab),
  });
  const graded = await markbook(
    "autograde",
    "sums",
    "--canvas-csv",
    "grades.csv",
    "--canvas-zip",
    "all.zip",
  );
  expect(graded.code).toBe(0);
  expect(graded.stderr).toContain("Canvas: 2 new.");
  expect(graded.stderr).toContain(`chenbo_LATE_${bo} is late in Canvas.`);

  const exported = await markbook("canvas", "export", "sums", "-o", "up", "--column", "lab");
  expect(exported.code).toBe(0);
  expect(exported.stdout).toMatch(/Bo Chen.*changed.*calls it late/);
  fake.importGradebook(readFileSync(join(folder, "up/sums.csv")));
  expect([ada, bo].map((id) => fake.seenBy(lab, id).grade)).toEqual([10, 2]);
});

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { createWriteStream } from "node:fs";
import { stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Page } from "@playwright/test";
import { ZipFile } from "yazl";
import { writeCsv } from "@/lib/integrations/table/write";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { peakMemory } from "./memory";
import { asFile, figure, NOTEBOOK_NAME, signatureOf, submittedNotebook } from "./notebooks";
import { type PlannedStudent, UNMARKED } from "./plan";
import { labOf, type SeededCourse } from "./seed";

const HEADER = [
  ...["Identifier", "Full name", "Email address", "Grade", "Maximum grade"],
  ...["Last modified (grade)", "Feedback comments"],
];

/** Each student hands in a notebook with six figures, and readings that make up the size. */
async function writeDownload(folder: string, students: PlannedStudent[], megabytes: number) {
  const notebook = submittedNotebook([], "NAME");
  const outputs = Array.from({ length: 6 }, figure).map((output) => ({
    output_type: "display_data",
    metadata: {},
    data: "data" in output ? output.data : {},
  }));
  const saved = JSON.parse(asFile(notebook).bytes.toString());
  saved.cells.findLast((cell: { outputs?: unknown }) => cell.outputs).outputs = outputs;
  const template = JSON.stringify(saved);
  const share = Math.ceil((megabytes * 2 ** 20) / students.length);

  const zip = new ZipFile();
  const add = (path: string, content: () => Buffer) =>
    zip.addReadStreamLazy(path, { compress: false }, (open) =>
      open(null, Readable.from([content()])),
    );
  for (const [index, { name }] of students.entries()) {
    const theirs = `${name}_${index + 1}_assignsubmission_file`;
    add(`${theirs}/${NOTEBOOK_NAME}`, () =>
      Buffer.from(template.replaceAll(signatureOf("NAME"), signatureOf(name))),
    );
    add(`${theirs}/readings.npz`, () => randomBytes(Math.max(1, share - template.length)));
  }
  zip.end();
  const paths = { zip: join(folder, "submissions.zip"), worksheet: join(folder, "grades.csv") };
  await pipeline(zip.outputStream, createWriteStream(paths.zip));
  const rows = students.map(({ name, email }, index) => [
    ...[`Participant ${index + 1}`, name, email],
    ...["", "20.00", "-", ""],
  ]);
  await writeFile(paths.worksheet, writeCsv([HEADER, ...rows]));
  return paths;
}

type Setting = { page: Page; serverPid: number; folder: string; megabytes: number };

/** Uploads, previews and imports a Moodle download in the browser, as new attempts at a lab. */
export async function measureImport(course: SeededCourse, setting: Setting) {
  const { page, serverPid, folder, megabytes } = setting;
  const { students, courseId, actor } = course;
  const { assignmentId, submissionIds } = labOf(course, 0);
  const files = await writeDownload(folder, students, megabytes);
  await page.goto(`courses/${courseId}/submissions?assignment=${assignmentId}`);
  await page.getByRole("button", { name: "Import submissions" }).click();
  await page.getByLabel("Autograde at once").uncheck();
  const start = performance.now();
  const memory = await peakMemory(serverPid, async () => {
    const patience = { timeout: 600_000 };
    await page.locator("input[type=file]").first().setInputFiles(Object.values(files));
    await page.locator(`button:text("Import ${students.length} submissions")`).click(patience);
    await page.getByText(`Imported ${students.length} submissions`).waitFor(patience);
  });
  const seconds = (performance.now() - start) / 1000;
  const { rows } = await listSubmissions(actor, assignmentId);
  const fresh = rows.filter(({ submission }, at) => submission?.id !== submissionIds[at]);
  assert.equal(fresh.length, students.length, "Not every student has a new attempt.");
  // The new attempts are the ones that count, and they have no marks.
  for (const { work } of students) work[0] = UNMARKED;
  return { ...memory, seconds, megabytes: (await stat(files.zip)).size / 2 ** 20 };
}

import { randomBytes } from "node:crypto";
import { crc32, deflateSync } from "node:zlib";
import type { Score } from "@/lib/dialects/types";
import { writeIpynb } from "@/lib/notebook/ipynb";
import type { CellResult } from "@/lib/notebook/run";
import type { Output } from "@/lib/notebook/types";
import * as nb from "@/testing/nbgrader";
import { ESSAYS, TESTS } from "./plan";

export const NOTEBOOK_NAME = "lab.ipynb";

const PROMPT = nb.lines(
  "The readings $x_i$ were taken once an hour. Their *moment* of order $k$ is",
  "$$m_k = \\frac{1}{n} \\sum_{i=1}^n x_i^k.$$",
  "Leave the list as you found it, and use nothing from outside the standard library.",
);
const moment = (order: number, divisor: string) =>
  nb.lines(
    `def moment${order}(xs):`,
    "    total = 0",
    "    for x in xs:",
    `        total += x ** ${order}`,
    `    return total / ${divisor}`,
  );

export const SOURCE = nb.notebookOf([
  nb.prose("title", "# Moments of a tide gauge"),
  nb.lockedCell(nb.code("data", "readings = [1, 2, 3, 6]")),
  ...TESTS.flatMap(({ id, tenths }, index) => [
    nb.prose(`${id}-prompt`, `## Question ${index + 1}\n\n${PROMPT}`),
    nb.answerCell(`${id}-answer`, nb.solution(moment(index + 1, "len(xs)"))),
    nb.testCell(id, tenths / 10, `assert moment${index + 1}([1, 1, 1, 1]) == 1`),
  ]),
  nb.code("plot", "print(readings)"),
  ...ESSAYS.flatMap(({ id, tenths }) => [
    nb.prose(`${id}-prompt`, `## Your ${id}\n\nWhat do the moments say about the harbour?`),
    nb.manualCell(nb.prose(id, "The third moment shows that high tides are brief."), tenths / 10),
  ]),
]);

/** What shows that the notebook on screen is this student's. */
export const signatureOf = (name: string): string => `Written by ${name}.`;

export function submittedNotebook(passed: boolean[], name: string) {
  const essay = `${"The spread grows with the order, as $x^k$ favours the peaks. ".repeat(8)}\n\n`;
  return nb.submit(
    SOURCE,
    ...TESTS.map(({ id }, index) =>
      nb.write(`${id}-answer`, moment(index + 1, passed[index] ? "len(xs)" : "(len(xs) - 1)")),
    ),
    ...ESSAYS.map(({ id }) => nb.write(id, essay + signatureOf(name))),
  );
}

export const asFile = (notebook: typeof SOURCE) => ({
  path: NOTEBOOK_NAME,
  bytes: Buffer.from(writeIpynb(notebook)),
});

function pngChunk(type: string, data: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** A scatter of 640 × 480, about as heavy as matplotlib's, and different every time. */
export function figure(): Output {
  const [width, height] = [640, 480];
  const pixels = Buffer.alloc((width + 1) * height, 255);
  const dice = randomBytes(3 * 12_000);
  for (let at = 0; at < dice.length; at += 3) {
    pixels[dice.readUIntLE(at, 3) % pixels.length] = dice.readUInt8(at);
  }
  for (let row = 0; row < height; row++) pixels[row * (width + 1)] = 0;
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const png = Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    pngChunk("IHDR", header),
    pngChunk("IDAT", deflateSync(pixels)),
    pngChunk("IEND", Buffer.alloc(0)),
  ]);
  return { type: "display", data: { "image/png": png.toString("base64") } };
}

const FAILED: Partial<CellResult> = {
  state: "error",
  outputs: [{ type: "error", name: "AssertionError", message: "", traceback: ["AssertionError"] }],
};

export const cellResults = (passed: boolean[]): Record<string, Partial<CellResult>> => ({
  ...Object.fromEntries(TESTS.filter((_, index) => !passed[index]).map(({ id }) => [id, FAILED])),
  plot: { outputs: [figure()] },
});

export function scoresOf(passed: boolean[]): Record<string, Score> {
  const scores: Record<string, Score> = {};
  for (const [index, { id, tenths }] of TESTS.entries()) {
    scores[id] = passed[index]
      ? { points: tenths / 10, state: "passed" }
      : { points: 0, state: "failed", detail: `Cell ${5 + 3 * index} raised AssertionError.` };
  }
  for (const { id } of ESSAYS) scores[id] = { points: null, state: "needs_marking" };
  return scores;
}

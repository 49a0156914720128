import { expect, test } from "vitest";
import { textOf } from "@/testing/runs";
import { CellOutputs, CUT_NOTE, notebookOutputs } from "./outputs";
import type { OutputEvent } from "./protocol";

const printed = (text: string): OutputEvent => ({ type: "stream", name: "stdout", text });
const frame = (size: number): OutputEvent => ({
  type: "display",
  data: { "image/png": "A".repeat(size) },
});

function collect(events: OutputEvent[], notebook = notebookOutputs()) {
  const cell = new CellOutputs(notebook);
  for (const event of events) cell.add(event);
  return cell.list();
}

test("an error is kept after too much text, which is not cut inside a character", () => {
  const error: OutputEvent = { type: "error", name: "ValueError", message: "", traceback: [] };
  const outputs = collect([printed(`a${"😀".repeat(80_000)}`), error]);
  expect(outputs).toMatchObject([{ name: "stdout" }, error, { text: CUT_NOTE }]);
  expect(textOf(outputs).isWellFormed()).toBe(true);
});

test("an animation that clears its frames never runs out of room", () => {
  const frames = Array.from({ length: 50 }, (_, n): OutputEvent[] => [
    frame(1_000_000 + n),
    { type: "clear", wait: true },
  ]);
  expect(collect(frames.flat()).map((output) => textOf([output]).length)).toEqual([1_000_049]);
});

test("the cells of a notebook share one allowance", () => {
  const notebook = notebookOutputs();
  const noisy = () => collect([printed("x".repeat(90_000)), frame(5_000_000)], notebook);
  const cells = Array.from({ length: 30 }, noisy);
  expect(textOf(cells.flat()).length).toBeLessThan(25_100_000);
  expect(textOf(cells[0] ?? [])).not.toContain(CUT_NOTE);
  expect(textOf(cells[29] ?? [])).toBe(CUT_NOTE);
});

test("an update cannot outgrow the allowance", () => {
  const outputs = collect([
    { type: "display", data: { "text/plain": "small" }, displayId: "d" },
    { type: "update", data: { "text/html": "x".repeat(9_000_000) }, displayId: "d" },
  ]);
  expect(textOf(outputs)).toBe(`small\n${CUT_NOTE}`);
});

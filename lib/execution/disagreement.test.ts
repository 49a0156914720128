import { expect, test } from "vitest";
import type { CellResult } from "@/lib/notebook/run";
import { disagreement } from "./disagreement";

const check = (passed: boolean, weight: number, message: string) => ({
  checks: [{ label: "Q1", conditions: [{ passed, weight, message }] }],
});
const printed = (text: string) => ({
  outputs: [{ type: "stream", name: "stdout", text } as const],
});

const CELL: CellResult = {
  ...{ id: "a", state: "ok", value: "<Line at 0x7f01>", durationMs: 5 },
  ...{ ...check(true, 1, "got 0.31"), ...printed("0.31") },
};
const runOf = (change: Partial<CellResult>) => ({
  cells: [CELL, { ...CELL, ...change }],
  log: "",
  durationMs: 0,
});

test.each<[Partial<CellResult>, string | undefined]>([
  [{ value: "<Line at 0x55aa>", ...check(true, 1, "got 0.77"), ...printed("0.77") }, undefined],
  [{ state: "timed_out" }, "code cell 2 ends differently"],
  [{ value: "0.5" }, "code cell 2 gives another value"],
  [check(false, 1, "got 0.31"), "code cell 2 has other check results"],
  [check(true, 2, "got 0.31"), "code cell 2 has other check results"],
  [{ outputs: [] }, "code cell 2 shows other kinds of output"],
])("%j gives %s", (change, expected) => {
  expect(disagreement(runOf({}), runOf(change))).toBe(expected);
});

import { expect, test } from "vitest";
import { reportRows } from "./autograde-report";

test("a question named like a fixed column gets a heading of its own", () => {
  expect(reportRows({ assignment: "hw", submissions: [] }, ["q1", "total"])).toEqual([
    ["student", "status", "auto", "penalty", "total", "max", "q1", "question total"],
  ]);
});

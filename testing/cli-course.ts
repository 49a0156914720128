import { writeIpynb } from "@/lib/notebook/ipynb";
import {
  answerCell,
  type Change,
  hidden,
  lines,
  notebookOf,
  prose,
  solution,
  submit,
  testCell,
  write,
} from "./nbgrader";

/** Marked wholly by its tests: `double` is worth 2 and `half` 0.5. */
export const sums = (doublePoints = 2) =>
  notebookOf([
    prose("title", "# Sums\nWrite a function that doubles a number, and halve five."),
    answerCell("twice", lines("def twice(x):", solution("return x + x", "    "))),
    testCell(
      "double",
      doublePoints,
      lines("assert twice(2) == 4", hidden("assert twice(7) == 14")),
    ),
    answerCell("halved", solution("half = 5 / 2")),
    testCell("half", 0.5, "assert half == 2.5"),
  ]);

export const SUMS_SOURCE = writeIpynb(sums());

/** A student's file in which `half` is right and `twice` has this body. */
export const sumsWith = (body: string, ...changes: Change[]): string =>
  writeIpynb(
    submit(
      sums(),
      write("twice", `def twice(x):\n    ${body}`),
      write("halved", "half = 2.5"),
      ...changes,
    ),
  );

export const RIGHT_SUMS = sumsWith("return 2 * x");

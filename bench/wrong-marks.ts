import type { Marks } from "./classes/types";

const keysOf = (...records: object[]) => [...new Set(records.flatMap(Object.keys))];

/** A line for each mark that differs, is missing or should not be there. */
export const wrongMarks = (expected: Marks, given: Marks): string[] =>
  keysOf(expected, given).flatMap((student) => {
    const [due, got] = [expected[student] ?? {}, given[student] ?? {}];
    return keysOf(due, got)
      .filter((test) => due[test] !== got[test])
      .map(
        (test) =>
          `${student}, ${test}: ${got[test] ?? "no mark"} instead of ${due[test] ?? "no mark"}`,
      );
  });

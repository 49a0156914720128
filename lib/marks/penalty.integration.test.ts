import { execFileSync } from "node:child_process";
import { join } from "node:path";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readMograderConfig } from "@/lib/integrations/mograder-config";
import { oracleBinDir } from "@/testing/oracles";
import { DUE, hoursLate, termsOf } from "@/testing/terms";
import { gradeOf } from "./grade";

const ORACLE = `
import json, sys
from mograder.grading.penalties import compute_penalty
print(json.dumps([compute_penalty(mark, 1 + late, 1, *rule).penalised_mark for mark, late, *rule in json.load(sys.stdin)]))`;

test("[penalties] leaves the marks that mograder leaves", async () => {
  const nearADay = fc
    .tuple(fc.nat(12), fc.integer({ min: -2, max: 302 }))
    .map(([days, s]) => days * 86_400 + s);
  const percent = fc.constantFrom(0, 0.1, 2.5, 3.3, 5, 7, 10, 12.5, 50, 100, 150);
  const cases = await fc.sample(
    fc.tuple(fc.nat(100), nearADay, fc.constantFrom(0, 5), percent, percent),
    { numRuns: 5000 },
  );
  const python = join(await oracleBinDir(), "python");
  const theirs = execFileSync(python, ["-c", ORACLE], { input: JSON.stringify(cases) });
  const ours = cases.map(([total, seconds, grace, perDay, max]) => {
    const toml = `[penalties]\nenabled = true\ngrace_minutes = ${grace}\nper_day = ${perDay}\nmax = ${max}`;
    const policy = {
      counting: "latest",
      missingIsZero: false,
      penalty: readMograderConfig(toml).penalty,
    };
    const work = {
      submittedAt: hoursLate(seconds / 3600),
      result: { auto: 0, total, max: 100, questions: [] },
    };
    return gradeOf(policy, termsOf(), work, DUE).total;
  });
  expect(ours).toEqual(JSON.parse(theirs.toString()));
  expect(ours.filter((total, index) => total < cases[index][0]).length).toBeGreaterThan(2500);
});

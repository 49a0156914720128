import { expect, test } from "vitest";
import { only } from "@/db/rows";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import { packagesFor } from "@/lib/execution/environment";
import { ESSAY_SOURCE, namedBytes } from "@/testing/course-files";
import { requestFor } from "./execute";
import { runnableSource } from "./runnable-source";

test("a profile's packages add to the default environment rather than replace it", () => {
  const whole = runnableSource(namedBytes(ESSAY_SOURCE));
  const source = only(whole.notebooks);
  const work = {
    source,
    rebuilt: source.dialect.rebuild(source.notebook, source.notebook),
    files: [],
  };
  const installed = (packages: string[]) => {
    const request = requestFor(whole, work, { limits: DEFAULT_LIMITS, packages }, "reference");
    return new Set(packagesFor(request.environment));
  };
  expect(installed([])).toContain("numpy");
  expect(installed(["sympy"])).toEqual(installed([]).add("sympy"));
});

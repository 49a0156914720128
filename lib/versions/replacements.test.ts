import { expect, test } from "vitest";
import { identifyQuestions } from "@/lib/dialects/questions";
import { validReplacements } from "./replacements";

const question = (name: string, id = name) => ({
  ...{ id, name, notebook: "hw.ipynb", kind: "manual" as const, max: 1, cellIds: [] },
});

const RENAME = [{ added: "new", removed: "old" }];

test("a replacement lapses when its new question goes or its old one returns", () => {
  const current = [question("old")];
  expect(validReplacements(RENAME, current, [question("new")])).toEqual(RENAME);
  expect(validReplacements(RENAME, current, [question("other")])).toEqual([]);
  expect(validReplacements(RENAME, current, [question("old"), question("new")])).toEqual([]);
});

test("a renamed question keeps its marks when its old name is used again", () => {
  const both = [question("old"), question("new")];
  const ids = identifyQuestions(both, [question("new", "old")], [question("old")]);
  expect(ids.map(({ id }) => id)).toEqual(["old (2)", "old"]);
});

import { expect, test } from "vitest";
import { FLAGS_CELL } from "@/lib/dialects/jupygrader/run-text";
import type { ShownCell } from "@/lib/dialects/types";
import type { CellRole } from "@/lib/notebook/run";
import { userCode } from "./user-code";

const cell = (role: CellRole, source: string): ShownCell => ({
  ...{ id: "", type: "code", role, source, hideCode: false, outputs: [] },
});

test("the extracted code is Python, with no test or test case in it", () => {
  const cells = [
    { ...cell("provided", FLAGS_CELL.source), id: FLAGS_CELL.id },
    cell("answer", "x = (7\n  % 2)\nif x:\n    !ls"),
    cell("added", "%%bash\necho hi"),
    cell("test", "assert x"),
    cell("provided", "_test_case = 'style'\n_grade_manually = True"),
  ];
  const notebook = { path: "", format: "ipynb" as const, language: "python", cells, images: {} };
  expect(userCode({ notebook })).toBe(
    "x = (7\n  % 2)\nif x:\n    pass  # !ls\n\n# %%bash\n# echo hi\n\n",
  );
  expect(userCode({ notice: "It is\nunreadable." })).toBe("# It is\n# unreadable.\n");
});

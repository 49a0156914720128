import * as fc from "fast-check";
import { expect, test } from "vitest";
import { librariesOf } from "./imports";

const file = (path: string, text: string) => ({ path, bytes: Buffer.from(text) });

test("each form of import is read, once and in order", () => {
  const cells = [
    "import numpy as np, os.path  # import pandas\r\nx = 1; import json",
    "def f():\n    from scipy import (stats as st, optimize,\n        linalg)\n    import numpy",
    "from . import sibling\nfrom math import *\nimportant = 1\nprint('import this')",
  ];
  expect(librariesOf(cells, [])).toEqual([
    ["numpy", []],
    ["os.path", []],
    ["json", []],
    ["scipy", ["stats", "optimize"]],
    ["math", []],
  ]);
});

test("a file beside the notebook counts only if the notebook imports it", () => {
  const support = [
    file("course/plots.py", "\uFEFFimport matplotlib"),
    file("setup.py", "import pip"),
  ];
  expect(librariesOf(["from course.plots import draw"], support)).toEqual([
    ["course.plots", ["draw"]],
    ["matplotlib", []],
  ]);
});

test("nothing is preloaded for a source that asks what has been imported", () => {
  expect(librariesOf(["import pandas", "import sys\nassert 'pandas' in sys.modules"], [])).toEqual(
    [],
  );
  expect(librariesOf(["import sys, pandas", "assert 'pandas' in sys.modules"], [])).toEqual([]);
});

test("whatever the text, only module names come out", async () => {
  const word = fc.oneof(
    fc.constantFrom("import ", "from ", "a", ".", ",", ";", "(", "\n", " as "),
    fc.string(),
  );
  await fc.assert(
    fc.property(fc.array(word, { maxLength: 30 }), (words) => {
      for (const name of librariesOf([`import os\n${words.join("")}`], []).flat(2)) {
        expect(name).toMatch(/^\w+(\.\w+)*$/);
      }
    }),
  );
});

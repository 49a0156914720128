import type { Dialect } from "../types";
import { detect } from "./detect";
import { inspect } from "./inspect";
import { passagesOf, withoutHiddenTests } from "./markers";
import { withoutOldTests } from "./old-tests";
import { rebuild } from "./rebuild";
import { release } from "./release";
import { score } from "./score";
import { withPoints } from "./with-points";

export const mograder: Dialect = {
  id: "mograder",
  name: "mograder",
  format: "marimo",
  detect,
  inspect,
  release,
  rebuild,
  withoutOldTests,
  score,
  withPoints,
  conceal: ({ source }) => ({
    source: withoutHiddenTests(source),
    secrets: passagesOf(source, "HIDDEN TESTS"),
  }),
};

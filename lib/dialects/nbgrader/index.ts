import type { Dialect } from "@/lib/dialects/types";
import { detect, inspect } from "./inspect";
import { markupIn } from "./markup-in";
import { rebuild } from "./rebuild";
import { cutSecrets } from "./regions";
import { release } from "./release";
import { score } from "./score";
import { withPoints } from "./with-points";

export const nbgrader: Dialect = {
  id: "nbgrader",
  name: "nbgrader",
  format: "ipynb",
  detect,
  markupIn,
  inspect,
  release,
  rebuild,
  score,
  withPoints,
  conceal: (cell) => cutSecrets(cell.source),
};

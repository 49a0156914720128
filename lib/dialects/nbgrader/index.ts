import type { Dialect } from "@/lib/dialects/types";
import { detect, inspect } from "./inspect";
import { rebuild } from "./rebuild";
import { cutSecrets } from "./regions";
import { release } from "./release";
import { score } from "./score";

export const nbgrader: Dialect = {
  id: "nbgrader",
  format: "ipynb",
  detect,
  inspect,
  release,
  rebuild,
  score,
  conceal: (cell) => cutSecrets(cell.source),
};

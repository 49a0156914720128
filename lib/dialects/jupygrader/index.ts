import type { Dialect } from "@/lib/dialects/types";
import { conceal } from "./conceal";
import { markupIn } from "./detect";
import { inspect } from "./inspect";
import { rebuild } from "./rebuild";
import { release } from "./release";
import { score } from "./score";
import { withPoints } from "./with-points";

export const jupygrader: Dialect = {
  id: "jupygrader",
  name: "jupygrader",
  format: "ipynb",
  detect: (notebook) => markupIn(notebook).length > 0,
  markupIn,
  inspect,
  release,
  rebuild,
  score,
  withPoints,
  conceal,
};

import type { Cell } from "@/lib/notebook/types";
import { isComment } from "./markup";

/** nbgrader turns these comments into assertions. We do not, so they prove nothing. */
export const hasAutotest = ({ source }: Cell): boolean =>
  source.split("\n").some((line) => isComment(line) && line.includes("AUTOTEST"));

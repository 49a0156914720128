import type { Notebook } from "@/lib/notebook/types";
import { plural } from "@/lib/text/words";
import { kindOf } from "./markup";

/** Its markers are jupygrader's too, so only its metadata tells. */
export function markupIn({ cells }: Notebook): string[] {
  const flagged = cells.filter((cell) => kindOf(cell) !== "plain").length;
  return flagged > 0 ? [`${plural(flagged, "cell")} with its metadata`] : [];
}

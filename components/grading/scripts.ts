import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import type { Script } from "@/lib/grading/get-scripts";

/** Goes round the end of the pile, and never gives the one at `index` itself. */
export const nextUnmarked = (scripts: Script[], index: number): Script | undefined =>
  [...scripts.slice(index + 1), ...scripts.slice(0, index)].find(({ marked }) => !marked);

/** A test that has yet to run needs nobody, but one that could not give a mark does. */
export const needsMarker = ({ kind, mark, score }: MarkSheet["questions"][number]): boolean =>
  mark.points === null && (score ? score.points === null : kind === "manual");

import type { Cell } from "@/lib/notebook/types";
import { error, warning } from "../problems";
import type { Problem } from "../types";
import { isComment } from "./markup";
import { REGIONS } from "./regions";
import { CONFIG_FILE, markerFor, type Settings } from "./settings";
import { asComment } from "./stubs";

const MARKERS = REGIONS.flatMap((region) => [`BEGIN ${region}`, `END ${region}`]);
const LONGEST_MARKER_LINE = 200;

/** The pairs of markers of which the course has changed at least one. */
const customPairs = (settings: Settings): string[][] =>
  REGIONS.map((region) => [`BEGIN ${region}`, `END ${region}`])
    .filter((pair) => pair.some((standard) => settings.markers?.[standard]))
    .map((pair) => pair.map((standard) => markerFor(settings, standard)));

/** A course's own marker may be a common word, so it takes both, and no binary file has any. */
export const holdsCustomRegion = (text: string, settings: Settings): boolean =>
  customPairs(settings).some((pair) => pair.every((marker) => text.includes(marker))) &&
  !text.includes("\0");

/**
 * Adds the standard marker to each line that holds the course's own, so that nothing else need know
 * of those. The line is kept, since only its author knows what makes it a comment.
 */
export function withStandardMarkers(cell: Cell, settings: Settings, language: string): Cell {
  if (!settings.markers) return cell;
  const lines = cell.source.split("\n").map((line) => {
    const missing = [...MARKERS, "AUTOTEST"]
      .filter((standard) => line.includes(markerFor(settings, standard)))
      .filter((standard) => !line.includes(standard))
      .filter((standard) => standard !== "AUTOTEST" || (cell.type === "code" && isComment(line)))
      .join(" ");
    if (!missing) return line;
    return `${line}  ${cell.type === "code" ? asComment(missing, language) : missing}`;
  });
  return { ...cell, source: lines.join("\n") };
}

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** nbgrader would release what these enclose. We never do. */
function switchedOff(lines: string[], settings: Settings): Problem[] {
  const standard = MARKERS.find((marker) =>
    lines.some((line) => line.includes(marker) && !line.includes(markerFor(settings, marker))),
  );
  if (!standard) return [];
  const message = `${CONFIG_FILE} has "${markerFor(settings, standard)}" in place of ${standard}. Both are obeyed here, but nbgrader would release this region.`;
  return [warning(message)];
}

/** One misspelt marker leaves its partner alone, which is an error already. Two would not. */
function misspelt(lines: string[], settings: Settings): Problem[] {
  return customPairs(settings).flatMap((pair) => {
    const [begin, end] = pair.map((marker) =>
      lines.find(
        (line) =>
          lettersOf(marker) !== "" &&
          lettersOf(line) === lettersOf(marker) &&
          ![...pair, ...MARKERS].some((known) => line.includes(known)),
      ),
    );
    if (!begin || !end || begin === end) return [];
    const message = `"${begin.trim()}" is not a marker, so students would see what follows. Write "${pair[0]}" and "${pair[1]}".`;
    return [error(message)];
  });
}

/** `loadsMoreAt` is a line of the configuration which may set markers that we cannot see. */
function unknown(lines: string[], settings: Settings, loadsMoreAt: number): Problem[] {
  const known = MARKERS.flatMap((standard) => [standard, markerFor(settings, standard)]);
  const notes = lines.filter(
    (line) => /^\s*[^\w\s]/.test(line) && !known.some((marker) => line.includes(marker)),
  );
  const begin = notes.findIndex((line) => /\b(begin|start)/i.test(line));
  if (begin < 0 || !notes.slice(begin + 1).some((line) => /\b(end|stop)/i.test(line))) return [];
  const message = `"${notes[begin]?.trim()}" looks like a marker, and line ${loadsMoreAt} of ${CONFIG_FILE} brings in settings that cannot be read. Put those settings in place of that line.`;
  return [error(message)];
}

/** For a cell as its author wrote it. */
export function checkMarkers(cell: Cell, settings: Settings, loadsMoreAt?: number): Problem[] {
  if (!settings.markers && !loadsMoreAt) return [];
  const lines = cell.source.split("\n");
  const short = lines.filter((line) => line.length <= LONGEST_MARKER_LINE);
  return [
    ...switchedOff(lines, settings),
    ...misspelt(short, settings),
    ...(loadsMoreAt ? unknown(short, settings, loadsMoreAt) : []),
  ];
}

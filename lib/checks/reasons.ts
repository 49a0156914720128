import { stripVTControlCharacters } from "node:util";
import type { CellResult } from "@/lib/notebook/run";
import type { Reason } from "./types";

const MOST_READ = 20_000;
const LINE_LENGTH = 300;
const MESSAGE_LINES = 8;
const TRACEBACK_LINES = 14;

/** Controls, and the marks that reorder the text around them. */
const UNPRINTABLE = /[^\P{Cc}\n\t]|\p{Bidi_Control}/gu;
const HEADING = /^-{20}|Traceback \(most recent call last\):?\s{0,9}$/;
const LIBRARY_FRAME = /^\s{0,9}File "?[^\s"]{0,300}\/(site-packages|lib\/python[\d.]{0,9})\//;
/** Python calls a cell by a number or a made-up path, neither of which is in the student's notebook. */
const CELL_PLACE =
  /^ {0,9}(?:Cell In\[\d{1,9}\]|File "(?:<cell \d{1,9}>|\/tmp\/(?:ipykernel|marimo)_[^"\n]{1,200})"), line (\d{1,9})(?:,? in <module>)?/gm;

const plain = (text: string): string =>
  stripVTControlCharacters(text.slice(0, MOST_READ)).replace(UNPRINTABLE, "").trimEnd();

const linesOf = (text: string): string[] =>
  text
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map((line) => (line.length > LINE_LENGTH ? `${line.slice(0, LINE_LENGTH)}…` : line));

/** The first lines of a text that a notebook, or its file, gave. */
export function excerpt(text: string): string {
  const lines = linesOf(plain(text));
  const kept = lines.length > MESSAGE_LINES ? [...lines.slice(0, MESSAGE_LINES), "…"] : lines;
  return kept.join("\n").toWellFormed();
}

/** They point at nothing once the line above them has wrapped. */
const isMoreThanCarets = (line: string): boolean => /[^\s^~]/.test(line);

/** Its last frames in the notebook's own code, without the error, which is told apart. */
function shortTraceback(name: string, frames: string[]): string {
  const isTold = (frame: string) => frame === name || frame.startsWith(`${name}:`);
  const own = frames
    .map(plain)
    .filter((frame) => !HEADING.test(frame) && !LIBRARY_FRAME.test(frame) && !isTold(frame));
  const lines = linesOf(own.join("\n").replace(CELL_PLACE, "Line $1")).filter(isMoreThanCarets);
  const kept = lines.length > TRACEBACK_LINES ? ["…", ...lines.slice(-TRACEBACK_LINES)] : lines;
  return kept.join("\n").toWellFormed();
}

/** Why a cell did not end well. A limit is the cause of the interruption that follows it. */
export function reasonOf({ outputs, note }: CellResult, { isEncoded = false } = {}): Reason {
  const raised = outputs.findLast((output) => output.type === "error");
  const error = [raised?.name, raised?.message].filter(Boolean).join(": ");
  const message = excerpt(note ?? error) || "It failed, and gave no reason.";
  const traceback = raised && !isEncoded && shortTraceback(raised.name, raised.traceback);
  return traceback ? { message, traceback } : { message };
}

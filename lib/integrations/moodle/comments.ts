import { unixNewlines } from "@/lib/text/decode";
import type { Participant, Worksheet } from "./worksheet";

/** A backslash would escape the next quotation mark in Moodle's CSV reader. */
const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\\": "&#92;",
  "\n": "<br>",
};

/** Starts with a tag, so that neither Moodle nor a spreadsheet takes it for a formula. */
export function commentHtml(comment: string): string {
  const text = unixNewlines(comment).replaceAll("\0", "").trim();
  return text && `<p>${text.replace(/[&<>"\\\n]/g, (found) => ESCAPES[found] ?? found)}</p>`;
}

const squeezed = (text: string): string => text.normalize("NFC").replace(/\s/g, "");

/** Whether Moodle already holds these words, as it does after an earlier upload of ours. */
export function holdsComment(worksheet: Worksheet, participant: Participant, comment: string) {
  if (!participant.hasComment) return squeezed(comment) === "";
  const held = squeezed(participant.cells[worksheet.columns.comments ?? -1] ?? "");
  return held !== "" && held === squeezed(comment);
}

/**
 * Moodle stores every cell of the comments column, blank ones too, and the worksheet shows only a
 * flattened copy of what it holds. So the column is sent whole or not at all; this says why not.
 */
export function whyNotWriteComments(
  worksheet: Worksheet,
  comments: Map<number, string>,
): string | null {
  if (worksheet.columns.comments === null) {
    return "Comments were left out: the worksheet has no column for them. Switch on Feedback comments in the Moodle assignment and import a new worksheet.";
  }
  const atRisk = worksheet.participants.filter(
    (one) => one.hasComment && !holdsComment(worksheet, one, comments.get(one.number) ?? ""),
  );
  if (atRisk.length === 0) return null;
  const names = atRisk.slice(0, 3).map(({ name, number }) => name ?? `participant ${number}`);
  const more = atRisk.length > names.length ? ` and ${atRisk.length - names.length} more` : "";
  return `Comments were left out, because uploading them would erase what Moodle already holds for ${names.join(", ")}${more}. The feedback files still carry them.`;
}

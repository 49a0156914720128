import type { SubmissionRepair } from "@/lib/dialects/submission";

// Stored messages quote whatever the student called their files, even inside a zip. So these do
// not look for the names: they say the same thing afresh.

const CAUSES: [RegExp, string][] = [
  [/^No \w+ notebook of this assignment/, "No notebook of this assignment was handed in."],
  [/is not a readable notebook/, "A file that was handed in is not a readable notebook."],
  [/is not a marimo notebook/, "A file that was handed in is not a marimo notebook."],
  [/is encrypted/, "The zip that was handed in is encrypted."],
  [/is damaged or incomplete/, "The zip that was handed in is damaged or incomplete."],
  [/more than \d|is over \d/, "A file that was handed in is too large to be read."],
];

export const unreadableWithoutNames = (message: string): string =>
  CAUSES.find(([cause]) => cause.test(message))?.[1] ??
  "A file that was handed in could not be read.";

export function repairWithoutNames({ kind, message, notebook }: SubmissionRepair): string {
  if (kind === "renamed") {
    return message.endsWith("It may be the wrong notebook.")
      ? `A file was graded as ${notebook}, but holds little of its text. It may be the wrong notebook.`
      : `A file of another name was recognised as ${notebook}.`;
  }
  if (kind !== "file" || message.endsWith("so the source's was used.")) return message;
  return message.endsWith("was handed in too, and was not graded.")
    ? "Another notebook was handed in too, and was not graded."
    : unreadableWithoutNames(message);
}

const PATHS = /(?<!\w)(["'])[^"'\n]*(?:[/\\]|\.[a-z])[^"'\n]*\1|(?<![^\s(])[^\s(/]*\/[^\s:,)]+/gi;

/** A failure of the server's own may quote any path that it was writing or reading. */
export const withoutPaths = (message: string): string => message.replace(PATHS, "(a file)");

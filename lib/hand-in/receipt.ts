import { formatInstant } from "@/lib/text/time";

export type Receipt = {
  number: number;
  /** When it reached us, or for imported work the LMS. */
  at: string;
  /** Who handed it in here. Null where staff or an import added it. */
  by: string | null;
  files: { path: string; size: number; sha256: string }[];
};

type About = { course: string; assignment: string; student: string; timeZone: string };

/** With seconds, which decide whether work was late. */
export function formatExactly(instant: string, timeZone: string): string {
  const seconds = String(new Date(instant).getUTCSeconds()).padStart(2, "0");
  return `${formatInstant(instant, timeZone)}:${seconds}`;
}

/** A file that `sha256sum --check` reads as it is: everything but the hashes is a comment. */
export function writeReceipt({ number, at, by, files }: Receipt, about: About): string {
  const comments = [
    "Markbook receipt",
    `Course: ${about.course}`,
    `Assignment: ${about.assignment}`,
    `Student: ${about.student}`,
    `Attempt: ${number}${by ? `, handed in by ${by}` : ""}`,
    `Received: ${formatExactly(at, about.timeZone)} ${about.timeZone} (${at})`,
    "To check your copies, run sha256sum --check on this file, in their folder.",
  ];
  const lines = [
    ...comments.map((comment) => `# ${comment.replace(/\p{Cc}/gu, " ")}`),
    ...files.map(({ sha256, path }) => `${sha256}  ${path}`),
  ];
  return `${lines.join("\n")}\n`;
}

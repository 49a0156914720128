import { pathProblem } from "@/lib/integrations/zip/paths";

/** A person's or group's name as Moodle writes it into a zip. */
export const cleanName = (name: string): string =>
  name
    .normalize("NFC")
    .replace(/[\p{Cc}`|&<>"':\\/]/gu, "")
    .replace(/[_\s]+/g, " ")
    .trim();

export type MoodlePath = {
  /** Any folders above the student's own. */
  wrapper: string;
  /** `Name_N`, shared by the student's files and online text. */
  label: string;
  name: string;
  number: number | null;
  /** The folder ends in `_`, as it did up to Moodle 4.0. */
  oldFolder: boolean;
  /** The path within the student's own folder. */
  inner: string;
};

const MARKER = /_assignsubmission_[a-z][a-z0-9]*(?:_\/|\/|_)/;

/** The first marker counts: whatever follows it is the student's choice of name. */
export function parseMoodlePath(path: string): MoodlePath | null {
  const marker = MARKER.exec(path);
  if (!marker) return null;
  const before = path.slice(0, marker.index);
  const labelStart = before.lastIndexOf("/") + 1;
  const label = before.slice(labelStart);
  const inner = path.slice(marker.index + marker[0].length);
  // A flat name such as `…_file_..` is harmless only until its prefix is cut off.
  if (label === "" || pathProblem(inner)) return null;
  const digits = /_(\d{1,15})$/.exec(label);
  return {
    wrapper: before.slice(0, labelStart),
    label,
    name: label.slice(0, digits?.index),
    number: digits ? Number(digits[1]) : null,
    oldFolder: marker[0].endsWith("_/"),
    inner,
  };
}

import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import { type Change, submit, TIDES } from "@/testing/nbgrader";

/** Worth 11: tests of 2, 1 and 4, a written answer of 3 and a task of 1. */
export const SOURCE = { "tides.ipynb": writeIpynb(TIDES) };

export const SECRETS = ["5.5", "One point for clear names", "raises a bulge", "max(heights)"];

export const handedIn = (...changes: Change[]): string => writeIpynb(submit(TIDES, ...changes));

/** A student's edits to the very file that was downloaded. */
export function workOn(release: Buffer, ...changes: Change[]): string {
  const notebook = readIpynb(release.toString(), "tides.ipynb");
  const cells = changes.reduce((current, change) => change(current), notebook.cells);
  return writeIpynb({ ...notebook, cells });
}

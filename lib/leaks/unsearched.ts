import type { NamedBytes } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";

export type Unsearched = { path: string; reason: "not text" | "too large" };

const MB = 2 ** 20;
const LARGEST_FILE = 2 * MB;
const ALL_FILES = 8 * MB;
/** A notebook's size is mostly pictures, which cost nothing to pass over. */
const NOTEBOOK_DISCOUNT = 10;

function isText(bytes: Uint8Array): boolean {
  const { text } = decodeText(bytes.subarray(0, 2048));
  // An export may pad its text with a NUL here and there.
  const controls = text.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  return controls <= Math.max(1, text.length / 50) && !text.startsWith("%PDF");
}

/** The support files that are passed over. Every upload waits for the search, so it is bounded. */
export function unsearchedAmong(files: NamedBytes[]): Unsearched[] {
  const costOf = ({ path, bytes }: NamedBytes) =>
    bytes.length / (/\.ipynb$/i.test(path) ? NOTEBOOK_DISCOUNT : 1);
  let left = ALL_FILES;
  return files
    .toSorted((a, b) => costOf(a) - costOf(b))
    .flatMap((file): Unsearched[] => {
      if (!isText(file.bytes)) return [{ path: file.path, reason: "not text" }];
      left -= costOf(file);
      return left < 0 || costOf(file) > LARGEST_FILE
        ? [{ path: file.path, reason: "too large" }]
        : [];
    });
}

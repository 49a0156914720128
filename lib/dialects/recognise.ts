import type { Notebook } from "@/lib/notebook/types";
import { baseName } from "@/lib/text/paths";

export type NamedNotebook = { path: string; notebook: Notebook };

export type Recognition = {
  file: NamedNotebook;
  /** It holds enough of the release's text to be a copy of it. */
  resembles: boolean;
  /** It holds a line that the release does not. */
  workedOn: boolean;
};

const RESEMBLANCE_OF_A_COPY = 0.3;

/** Hashed tests are salted, and so differ between two releases of one notebook. */
const QUOTED_DIGEST = /["'][0-9a-f]{32,64}["']/;

const linesOf = ({ cells }: Notebook): Set<string> =>
  new Set(
    cells
      .flatMap((cell) => cell.source.split("\n"))
      .map((line) => line.trim())
      .filter((line) => line && !QUOTED_DIGEST.test(line)),
  );

const hasSameName = (a: NamedNotebook, b: NamedNotebook): boolean =>
  baseName(a.path).toLowerCase() === baseName(b.path).toLowerCase();

function pairings<R extends NamedNotebook>(releases: R[], files: NamedNotebook[]) {
  const releaseLines = releases.map(({ notebook }) => linesOf(notebook));
  const fileLines = files.map((file) => ({ file, lines: linesOf(file.notebook) }));
  return releases.flatMap((release, index) => {
    const all = releaseLines[index] ?? new Set();
    // A header that every notebook shares does not tell them apart.
    const own = releaseLines.reduce(
      (rest, other) => (other === all ? rest : rest.difference(other)),
      all,
    );
    const telling = own.size > 0 ? own : all;
    return fileLines
      .filter(({ file }) => file.notebook.format === release.notebook.format)
      .map(({ file, lines }) => {
        const resemblance = telling.intersection(lines).size / Math.max(1, telling.size);
        return {
          release,
          file,
          resemblance,
          resembles: resemblance >= RESEMBLANCE_OF_A_COPY,
          newLines: lines.difference(all).size,
          sameName: hasSameName(release, file),
        };
      });
  });
}

/**
 * Finds each released notebook among a student's files, by content before name. A copy with work
 * in it beats an untouched one; then the right name wins, and then the most work. The result is
 * keyed by the release's path.
 */
export function recogniseNotebooks(
  releases: NamedNotebook[],
  files: NamedNotebook[],
): Map<string, Recognition> {
  const pairs = pairings(releases, files);
  const closest = new Map(
    pairs.toSorted((a, b) => a.resemblance - b.resemblance).map((pair) => [pair.file, pair]),
  );
  // A file that is a copy of no release may still be the work for one that is missing.
  const ranked = pairs
    .filter((pair) => pair.resembles || pair.sameName || !closest.get(pair.file)?.resembles)
    .toSorted(
      (a, b) =>
        Number(b.resembles) - Number(a.resembles) ||
        Number(b.newLines > 0) - Number(a.newLines > 0) ||
        Number(b.sameName) - Number(a.sameName) ||
        Number(closest.get(b.file) === b) - Number(closest.get(a.file) === a) ||
        // Among copies, the one most like the release is the one with the most stubs left.
        (a.resembles ? b.newLines - a.newLines : b.resemblance - a.resemblance),
    );
  const found = new Map<string, Recognition>();
  const used = new Set<NamedNotebook>();
  for (const { release, file, resembles, newLines } of ranked) {
    if (found.has(release.path) || used.has(file)) continue;
    found.set(release.path, { file, resembles, workedOn: newLines > 0 });
    used.add(file);
  }
  return found;
}

/** The releases of which this file is a copy, the closest first. What they share tells nothing. */
export const releasesLike = <R extends NamedNotebook>(releases: R[], file: NamedNotebook): R[] =>
  pairings(releases, [file])
    .filter(({ resembles }) => resembles)
    .sort((a, b) => b.resemblance - a.resemblance)
    .map(({ release }) => release);

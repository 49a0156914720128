import type { Notebook } from "@/lib/notebook/types";
import { baseName } from "@/lib/text/paths";

export type NamedNotebook = { path: string; notebook: Notebook };

export type Recognition = {
  file: NamedNotebook;
  /** It holds enough of the release's text to be a copy of it. */
  resembles: boolean;
};

const RESEMBLANCE_OF_A_COPY = 0.3;

const linesOf = ({ cells }: Notebook): Set<string> =>
  new Set(
    cells
      .flatMap((cell) => cell.source.split("\n"))
      .map((line) => line.trim())
      .filter(Boolean),
  );

const hasSameName = (a: NamedNotebook, b: NamedNotebook): boolean =>
  baseName(a.path).toLowerCase() === baseName(b.path).toLowerCase();

function pairings(releases: NamedNotebook[], files: NamedNotebook[]) {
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
          workedOn: !lines.isSubsetOf(all),
          sameName: hasSameName(release, file),
        };
      });
  });
}

/**
 * Finds each released notebook among a student's files, by content before name. A copy with work
 * in it beats an untouched one. The result is keyed by the release's path.
 */
export function recogniseNotebooks(
  releases: NamedNotebook[],
  files: NamedNotebook[],
): Map<string, Recognition> {
  const ranked = pairings(releases, files)
    .filter((pair) => pair.resembles || pair.sameName || releases.length === 1)
    .toSorted(
      (a, b) =>
        Number(b.resembles) - Number(a.resembles) ||
        Number(b.workedOn) - Number(a.workedOn) ||
        Number(b.sameName) - Number(a.sameName) ||
        b.resemblance - a.resemblance,
    );
  const found = new Map<string, Recognition>();
  const used = new Set<NamedNotebook>();
  for (const { release, file, resembles } of ranked) {
    if (found.has(release.path) || used.has(file)) continue;
    found.set(release.path, { file, resembles });
    used.add(file);
  }
  return found;
}

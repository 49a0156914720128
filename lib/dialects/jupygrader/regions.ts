import { indentOf, isBlank } from "@/lib/notebook/python-lines";
import type { Cell } from "@/lib/notebook/types";

/** The words that open and close a region, as alternatives of a regular expression. */
export type Markers = { begin: string; end: string };

export const YOUR_CODE: Markers = { begin: "YOUR CODE BEGINS", end: "YOUR CODE ENDS" };
/** The two styles may be mixed. */
export const SOLUTION: Markers = {
  begin: `${YOUR_CODE.begin}|BEGIN SOLUTION`,
  end: `${YOUR_CODE.end}|END SOLUTION`,
};
export const HIDDEN: Markers = { begin: "BEGIN HIDDEN TESTS", end: "END HIDDEN TESTS" };
/** nbgrader's, which a converted notebook may still hold. */
export const SCHEME: Markers = { begin: "BEGIN MARK SCHEME", end: "END MARK SCHEME" };

export const TEXT_STUB = "YOUR ANSWER HERE";

export type Text = Pick<Cell, "type" | "source">;
/** `from` and `to` take in the markers, and `passage` is what is between them. */
export type Region = { from: number; to: number; passage: string };
/** `stray` is an end with text above it that its missing beginning would have hidden. */
export type Fault = { kind: "unclosed" | "stray"; marker: string };

/** In code a marker may be anywhere after a `#`. Prose may mention one, so it needs its own line. */
function markersIn({ type, source }: Text, { begin, end }: Markers) {
  const words = new RegExp(`(${begin})|${end}`, "g");
  const comments = new RegExp(`(?:#{1,3}\\s*(?=BEGIN|END)|#\\s*)(?:(${begin})|${end})`, "g");
  const ownLine = new RegExp(`^\\W*(?:(${begin})|${end})\\W*$`);
  if (source.search(words) < 0) return [];
  return [...source.matchAll(/[^\n]+/g)].flatMap(({ 0: line, index }) => {
    const found = type === "code" ? [...line.matchAll(comments)] : [];
    if (found.length > 0) {
      return found.map((match) => ({ at: index + match.index, text: match[0], opens: !!match[1] }));
    }
    const match = line.includes("`") ? null : ownLine.exec(line);
    const indent = indentOf(line).length;
    return match ? [{ at: index + indent, text: line.slice(indent), opens: !!match[1] }] : [];
  });
}

/** The outermost regions. One that is never closed runs to the end of the cell. */
export function findRegions(cell: Text, markers: Markers): { regions: Region[]; faults: Fault[] } {
  const { source } = cell;
  const [regions, faults]: [Region[], Fault[]] = [[], []];
  const open: { at: number; text: string }[] = [];
  const close = ({ at, text }: { at: number; text: string }, end: number, to: number) =>
    regions.push({ from: at, to, passage: source.slice(at + text.length, end) });
  let closedAt = 0;
  for (const marker of markersIn(cell, markers)) {
    if (marker.opens) {
      open.push(marker);
      continue;
    }
    const first = open.pop();
    const to = marker.at + marker.text.length;
    if (first && open.length === 0) close(first, marker.at, to);
    if (!first && !isBlank(source.slice(closedAt, marker.at))) {
      faults.push({ kind: "stray", marker: marker.text.trim() });
    }
    closedAt = to;
  }
  if (open[0]) {
    close(open[0], source.length, source.length);
    faults.push({ kind: "unclosed", marker: open[0].text.trim() });
  }
  return { regions, faults };
}

export function replaceRegions<R extends Pick<Region, "from" | "to">>(
  source: string,
  regions: R[],
  replacement: (region: R) => string,
): string {
  const pieces = regions.map(
    (region, at) => source.slice(regions[at - 1]?.to, region.from) + replacement(region),
  );
  return pieces.join("") + source.slice(regions.at(-1)?.to);
}

/** What a region holds, from its first line with any text to its last. */
export const linesIn = ({ passage }: Region): string =>
  passage.replace(/^[ \t#]*\n+/, "").trimEnd();

/** An empty region in prose with a block of code is an illustration of the markers. */
export const solutionsIn = (cell: Text): Region[] =>
  findRegions(cell, SOLUTION).regions.filter(
    ({ passage }) => cell.type === "code" || !isBlank(passage) || !cell.source.includes("```"),
  );

export const withStubs = (cell: Text): string =>
  replaceRegions(cell.source, solutionsIn(cell), () =>
    cell.type === "code" ? asSolution("") : TEXT_STUB,
  );

/** The text less one kind of region. An indented one may be all of its block, so it leaves `pass`. */
export function cutOut(cell: Text, markers: Markers): { rest: string; passages: string[] } {
  const { regions } = findRegions(cell, markers);
  const { source, type } = cell;
  const cuts = regions.map(({ from, to }) => {
    const startsLine = from === 0 || source[from - 1] === "\n";
    const isIndented =
      type === "code" && /\n[ \t]+$/.test(source.slice(Math.max(0, from - 80), from));
    return { from, to: startsLine && source[to] === "\n" ? to + 1 : to, isIndented };
  });
  const rest = replaceRegions(source, cuts, ({ isIndented }) => (isIndented ? "pass" : ""));
  return { rest: regions.length > 0 ? rest.trimEnd() : source, passages: regions.map(linesIn) };
}

/** The text less its hidden tests and mark schemes, and what those held. */
export function withoutSecrets(cell: Text): { source: string; secrets: string[] } {
  const tests = cutOut(cell, HIDDEN);
  const schemes = cutOut({ ...cell, source: tests.rest }, SCHEME);
  return { source: schemes.rest, secrets: [...tests.passages, ...schemes.passages] };
}

export const asSolution = (text: string): string =>
  `# ${YOUR_CODE.begin}\n${text}\n# ${YOUR_CODE.end}`;
export const asHidden = (text: string): string => `### ${HIDDEN.begin}\n${text}\n### ${HIDDEN.end}`;

const GRADER_ONLY = /^\s*[#!]\s*grader_only\b/i;
const GRADER_ONLY_FLAG = /^\s*_grader_only\s*=\s*True\b/;

export const isGraderOnly = ({ source }: Pick<Cell, "source">): boolean =>
  GRADER_ONLY.test(source) || GRADER_ONLY_FLAG.test(source);

import { decoded } from "@/lib/dialects/jupygrader/encoding";
import { isBlank } from "@/lib/notebook/python-lines";
import type { Cell } from "@/lib/notebook/types";
import { decodedParts } from "./base64";
import { type SecretKind, splitByMarkers } from "./markers";
import { tokensOf } from "./tokens";

/** Text of one source cell that students must not get. */
export type Passage = {
  kind: SecretKind;
  lines: string[];
  /** The last line with any text above it, such as the signature of the function. */
  lead: string;
};

const LONGEST_COMPARED = 20_000;

/** What the markers enclose, and whatever else the release leaves out of the cell. */
export function passagesOf(cell: Cell, released: Cell | undefined): Passage[] {
  // A source may be jupygrader's own release, in which hidden tests are encoded.
  const written = decoded(cell.source);
  const { regions, unmarked } = splitByMarkers(written);
  const all = written.split("\n");
  const marked = regions.map(({ kind, first, lines }) => ({
    kind,
    lines,
    lead: all.slice(Math.max(0, first - 5), first).findLast((line) => !isBlank(line)) ?? "",
  }));
  // Around a marked solution, a dialect may reword the starter code.
  if (regions.some(({ kind }) => kind === "solution")) return marked;
  if (released?.source === cell.source) return marked;
  // A visible test that its author has encoded in its own cell is meant to be there.
  const text = released?.source ?? "";
  const kept = new Set(
    [text, ...decodedParts(text)].flatMap((part) => part.split("\n")).map((line) => line.trim()),
  );
  // A line that was only laid out anew is not removed.
  const words = ` ${tokensOf(text.slice(0, LONGEST_COMPARED)).join(" ")} `;
  const isKept = (line: string) =>
    kept.has(line.trim()) || words.includes(` ${tokensOf(line).join(" ")} `);
  const lines = unmarked.filter((line) => !isBlank(line) && !isKept(line));
  if (lines.length === 0) return marked;
  return [...marked, { kind: released ? "solution" : "text for staff", lines, lead: "" }];
}

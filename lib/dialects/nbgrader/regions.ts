import type { Cell } from "@/lib/notebook/types";

export const REGIONS = ["SOLUTION", "HIDDEN TESTS", "MARK SCHEME"] as const;

export type Region = (typeof REGIONS)[number];

export type Cut = {
  /** The text without the regions and their markers. */
  rest: string;
  /** What each region held. */
  passages: string[];
  /** `stray` is an END with text above it that its missing BEGIN would have hidden. */
  faults: ("nested" | "unclosed" | "stray")[];
};

/** Cuts out one kind of region, leaving `stub` at each BEGIN's indent. Markers are substrings. */
export function cutRegions(source: string, region: Region, stub: string[] = []): Cut {
  const rest: string[] = [];
  const passages: string[][] = [];
  const faults = new Set<Cut["faults"][number]>();
  let open: string[] | undefined;
  let exposed = false;
  for (const line of source.split("\n")) {
    if (line.includes(`BEGIN ${region}`)) {
      if (open) faults.add("nested");
      open = [];
      passages.push(open);
      const indent = line.slice(0, line.length - line.trimStart().length);
      rest.push(...stub.map((stubLine) => indent + stubLine));
    } else if (line.includes(`END ${region}`)) {
      if (!open && exposed) faults.add("stray");
      open = undefined;
      exposed = false;
    } else {
      (open ?? rest).push(line);
      exposed ||= line.trim() !== "";
    }
  }
  if (open) faults.add("unclosed");
  return {
    rest: rest.join("\n"),
    passages: passages.map((lines) => lines.join("\n")),
    faults: [...faults],
  };
}

export const hasSolution = (cell: Cell): boolean => cell.source.includes("BEGIN SOLUTION");

export const withoutMarkers = (source: string, region: Region): string =>
  source
    .split("\n")
    .filter((line) => !line.includes(`BEGIN ${region}`) && !line.includes(`END ${region}`))
    .join("\n");

/** The text less its hidden tests and mark schemes, and what those held. */
export function cutSecrets(text: string): { source: string; secrets: string[] } {
  const tests = cutRegions(text, "HIDDEN TESTS");
  const schemes = cutRegions(tests.rest, "MARK SCHEME");
  return { source: schemes.rest, secrets: [...tests.passages, ...schemes.passages] };
}

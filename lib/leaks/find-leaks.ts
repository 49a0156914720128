import { pairCells } from "@/lib/dialects/pairs";
import type { SourceProblem } from "@/lib/dialects/problems";
import { releaseSource, type Source } from "@/lib/dialects/source";
import type { NamedBytes } from "@/lib/notebook/types";
import { staffFileFinder, unshownAttachments } from "./attachments";
import { leftoverMarker } from "./markers";
import { type Contents, contentsOf } from "./places";
import { type Sighting, secretFinder, secretsOf } from "./secret-text";
import { type Unsearched, unsearchedAmong } from "./unsearched";

export type LeakKind = "text" | "marker" | "output" | "attachment";

/** `cell` is the source's number for it. A support file's findings have none. */
export type Leak = SourceProblem & { kind: LeakKind };

export type LeakReport = { leaks: Leak[]; unsearched: Unsearched[] };

type Finding = { kind: LeakKind; message: string; index?: number };

const MAX_PER_FILE = 20;
const LONGEST_QUOTE = 70;
const TELLING_NAME = /solutions?(?![a-z])|answers|answer.?key|mark(ing)?.?scheme/i;

const quoted = (text: string): string =>
  `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;

function describe({ secret, quote }: Sighting, where: string, path: string): string {
  const origin = `cell ${secret.cell}${secret.notebook === path ? "" : ` of ${secret.notebook}`}`;
  return `Students can read the ${secret.kind} of ${origin} in ${where}: ${quoted(quote)}.`;
}

function findingsIn(
  path: string,
  { places, cells, outputs }: Contents,
  secretsIn: ReturnType<typeof secretFinder>,
): Finding[] {
  const inText = places.flatMap((place): Finding[] => {
    const { name, index } = place;
    const marker = leftoverMarker(place.text);
    const left = `The marker ${quoted(marker ?? "")} is still in ${name}, so what it marks was not removed.`;
    return [
      ...secretsIn(place).map((seen) => ({
        kind: "text" as const,
        message: describe(seen, name, path),
        index,
      })),
      ...(marker ? [{ kind: "marker" as const, message: left, index }] : []),
    ];
  });
  const saved = outputs.map((index): Finding => {
    const what = index === undefined ? "the saved state of widgets" : "saved output";
    return { kind: "output", message: `Students get ${what}, which may show answers.`, index };
  });
  const attached = cells.flatMap((cell, index) =>
    unshownAttachments(cell).map((name): Finding => {
      const message = `Students get the attachment ${quoted(name)}, which no released text shows.`;
      return { kind: "attachment", message, index };
    }),
  );
  return [...inText, ...saved, ...attached];
}

/** Searches the files that students get for whatever the source keeps from them. */
export function findLeaks(source: Source, release: NamedBytes[]): LeakReport {
  const notebooks = source.notebooks.map((each) => ({ path: each.path, pairs: pairCells(each) }));
  const secretsIn = secretFinder(notebooks.flatMap(({ path, pairs }) => secretsOf(path, pairs)));
  const whyStaffOnly = staffFileFinder(notebooks);
  const pairsOf = new Map(notebooks.map(({ path, pairs }) => [path, pairs]));
  const unsearched = unsearchedAmong(release.filter(({ path }) => !pairsOf.has(path)));
  const skipped = new Set(unsearched.map(({ path }) => path));

  function supportFindings(file: NamedBytes): Finding[] {
    const why = whyStaffOnly(file);
    if (why) return [{ kind: "attachment", message: why }];
    const message = "This file cannot be searched, and its name suggests that it holds answers.";
    return skipped.has(file.path) && TELLING_NAME.test(file.path)
      ? [{ kind: "text", message }]
      : [];
  }

  const leaks = release.flatMap((file) => {
    const { path } = file;
    const kept = pairsOf.get(path)?.filter(({ released }) => released);
    const findings = [
      ...(skipped.has(path) ? [] : findingsIn(path, contentsOf(file), secretsIn)),
      ...(kept ? [] : supportFindings(file)),
    ];
    const placed = findings.map(({ kind, message, index }): Leak => {
      const { number: cell, file = path } = (index !== undefined && kept?.[index]) || {};
      const told = kept ? message : message.replace(/ in this cell\b/, " in a cell");
      return { severity: "warning", kind, file, message: told, ...(cell && { cell }) };
    });
    const distinct = new Map(
      placed.map((leak) => [`${leak.file} ${leak.cell} ${leak.message}`, leak]),
    );
    const byKind = Map.groupBy(distinct.values(), ({ kind }) => kind);
    return [...byKind.values()].flatMap((same) => same.slice(0, MAX_PER_FILE));
  });
  return { leaks, unsearched };
}

/** The same, as problems of a source that has no error. */
export const leakWarnings = (source: Source): SourceProblem[] =>
  findLeaks(source, releaseSource(source, "")).leaks.map(({ kind: _, ...problem }) => problem);

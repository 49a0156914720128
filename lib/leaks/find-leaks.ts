import { nameOf, pairCells } from "@/lib/dialects/pairs";
import { describeProblem, type SourceProblem } from "@/lib/dialects/problems";
import { releaseSource, type Source } from "@/lib/dialects/source";
import type { NamedBytes } from "@/lib/notebook/types";
import { staffFileFinder, unshownAttachments } from "./attachments";
import { hasTick, leftoverMarker } from "./markers";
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
const TELLING_NAME =
  /(solutions|(?<!re|dis)solution)(?![a-z])|answers|answer.?key|mark(ing)?.?scheme/i;

const TICKED: Finding = { kind: "marker", message: "A choice is still ticked in the release." };

const quoted = (text: string): string =>
  `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;

function describe({ secret, quote }: Sighting, where: string, path: string): string {
  return `Students can read the ${secret.kind} of ${nameOf(secret, path)} in ${where}: ${quoted(quote)}.`;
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
  const pairsOf = new Map(source.notebooks.map((each) => [each.path, pairCells(each)]));
  const secretsIn = secretFinder([...pairsOf.values()].flatMap(secretsOf));
  const whyStaffOnly = staffFileFinder([...pairsOf.values()].flat());
  const quiz = source.notebooks.find(({ notebook }) => notebook.format === "quiz");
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
    const isQuiz = path === quiz?.path;
    const contents = skipped.has(path) ? undefined : contentsOf(file, isQuiz);
    // A quiz's release may have a title or a part that its source does not.
    const pairAt = (index: number) =>
      isQuiz
        ? kept?.find(({ released }) => released?.source === contents?.cells[index]?.source)
        : kept?.[index];
    const findings = [
      ...(contents ? findingsIn(path, contents, secretsIn) : []),
      ...(kept ? [] : supportFindings(file)),
      ...(isQuiz && hasTick(file) ? [TICKED] : []),
    ];
    const placed = findings.map(({ kind, message, index }): Leak => {
      const pair = pairAt(index ?? -1);
      const place = pair ? { file: pair.file, cell: pair.number, line: pair.line } : { file: path };
      const told = kept
        ? message
        : message.replace(/ in this cell\b/, ` in its cell ${(index ?? 0) + 1}`);
      return { severity: "warning", kind, message: told, ...place };
    });
    const distinct = new Map(placed.map((leak) => [describeProblem(leak), leak]));
    const byKind = Map.groupBy(distinct.values(), ({ kind }) => kind);
    return [...byKind.values()].flatMap((same) => same.slice(0, MAX_PER_FILE));
  });
  return { leaks, unsearched };
}

/** The same, as problems of a source that has no error. */
export const leakWarnings = (source: Source): SourceProblem[] =>
  findLeaks(source, releaseSource(source, "")).leaks.map(({ kind: _, ...problem }) => problem);

import type { Origin, Pair } from "@/lib/dialects/pairs";
import { tokenise } from "@/lib/notebook/python-tokens";
import { type Clue, clueFinder, cluesOf, SHORTEST_PASSAGE, sizeOf } from "./clues";
import { type SecretKind, splitByMarkers } from "./markers";
import { passagesOf } from "./passages";
import type { Place } from "./places";
import { tokensOf } from "./tokens";

export type Secret = Origin & {
  kind: SecretKind;
  nature: "code" | "prose";
  clues: Clue[];
  /** Those that its own cell also has outside the markers, as a test's set-up often is. */
  shared: Set<Clue>;
};

/** Counted in tokens. */
const TELLING_LINE = 10;
const TELLING_SENTENCE = 12;
const TELLING_AMOUNT = 60;

/** An assertion that spells out its own case, unlike `assert result == expected`. */
const SPELLS_OUT_CASE = /^(?:assert|expect_|stopifnot).*?\w\([[("'-]{1,4}\w|^assert.*?\w\(\d/;

export const secretsOf = (pairs: Pair[]): Secret[] =>
  pairs.flatMap(({ cell, released, ...origin }) => {
    const passages = passagesOf(cell, released);
    if (passages.length === 0) return [];
    const { regions, unmarked } = splitByMarkers(cell.source);
    const isLive = (line: string) => regions.length > 0 && !/^\s*(#|\/\/)/.test(line);
    const own = new Set(unmarked.filter(isLive).map((line) => tokensOf(line).join(" ")));
    return passages.map((passage): Secret => {
      const clues = cluesOf(passage, cell.type);
      const isShared = (clue: Clue) => passage.lead !== "" && own.has(clue.tokens.join(" "));
      return {
        ...{ kind: passage.kind, ...origin, clues },
        nature: cell.type === "code" ? "code" : "prose",
        shared: new Set(clues.filter(isShared)),
      };
    });
  });

/** The comments and strings of code, where no line of a solution has any business. */
function asidesOf(code: string): string {
  const tokens = [...tokenise(code)].filter(({ kind }) => kind === "comment" || kind === "string");
  const otherComments = code.match(/^[ \t]*(?:\/\/|% |-- ).*/gm) ?? [];
  return [...tokens.map(({ text }) => text), ...otherComments].join("\n");
}

const distinctive = (clues: Clue[]): Clue[] => clues.filter((clue) => !clue.ordinary);

const longest = (clues: Clue[]): Clue | undefined =>
  clues.toSorted((a, b) => b.tokens.length - a.tokens.length)[0];

function tellsAlone({ kind, nature }: Secret, clue: Clue, isOutOfPlace: boolean): boolean {
  const size = clue.tokens.length;
  if (kind === "hidden test" && SPELLS_OUT_CASE.test(clue.text)) return size >= SHORTEST_PASSAGE;
  return isOutOfPlace ? size >= TELLING_LINE : nature === "prose" && size >= TELLING_SENTENCE;
}

/**
 * The clue to quote, if so much of the secret is here that it is no coincidence. A worked example
 * shares lines with the exercise that follows it, so running code must hold most of a secret.
 */
function evidence(secret: Secret, found: Clue[], isOutOfPlace: (clue: Clue) => boolean) {
  const isWhole = found.length === secret.clues.length && sizeOf(found) >= SHORTEST_PASSAGE;
  if (isWhole && (distinctive(found).length > 0 || found.length >= 3)) {
    return longest(distinctive(found)) ?? longest(found);
  }
  const telling = distinctive(found).filter((clue) => !secret.shared.has(clue));
  // A hidden test often repeats a visible one on other data.
  const share = secret.kind === "hidden test" ? 3 / 4 : 1 / 2;
  const most = Math.min(TELLING_AMOUNT, share * sizeOf(distinctive(secret.clues)));
  if (sizeOf(telling) > Math.max(TELLING_LINE, most)) return longest(telling);
  return longest(telling.filter((clue) => tellsAlone(secret, clue, isOutOfPlace(clue))));
}

export type Sighting = { secret: Secret; quote: string };

/** Gives a function that lists the secrets which a place gives away. */
export function secretFinder(secrets: Secret[]): (place: Place) => Sighting[] {
  const owners = new Map(secrets.flatMap((secret) => secret.clues.map((clue) => [clue, secret])));
  const cluesIn = clueFinder([...owners.keys()]);
  return ({ text, nature }) => {
    const found = cluesIn(text);
    const inAsides = found.size > 0 && nature === "code" ? cluesIn(asidesOf(text)) : new Set();
    // Exercises may share a line, and one copy of it is one leak.
    const quoted = new Set<string>();
    return [...Map.groupBy(found, (clue) => owners.get(clue))].flatMap(([secret, clues]) => {
      if (clues.every((clue) => quoted.has(clue.text))) return [];
      const isOutOfPlace = (clue: Clue) => nature !== secret?.nature || inAsides.has(clue);
      const clue = secret && evidence(secret, clues, isOutOfPlace);
      if (!secret || !clue || quoted.has(clue.text)) return [];
      quoted.add(clue.text);
      return [{ secret, quote: clue.text }];
    });
  };
}

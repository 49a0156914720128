import { codeFeatures, type Feature, proseFeatures, stringFeatures } from "./features";
import { statementReader, type Term } from "./statements";

/** A cell's text, with the language of its code or null for prose. */
export type Text = { source: string; language: string | null };

/** What students were given: its features, and its statements to the letter. */
export type Starter = { hashes: Set<number>; statements: Set<string> };

/** All that is kept of one submission. `hashes` ascend, and `sizes` go with them. */
export type Fingerprint = { hashes: Uint32Array; sizes: Uint8Array };

/** About 700 lines of code, or 6,000 words. */
export const MAX_FEATURES = 6000;

const NO_STARTER: Starter = { hashes: new Set(), statements: new Set() };

const spelling = (statement: Term[]): string => statement.map(({ text }) => text).join(" ");

/** Gives the statements of any one of `texts`. */
function readerOf(texts: Text[]) {
  const readers = new Map(
    [...Map.groupBy(texts, ({ language }) => language)].map(([language, same]) => {
      const sources = same.map(({ source }) => source);
      return [language, language === null ? undefined : statementReader(sources, language)];
    }),
  );
  return ({ source, language }: Text): Term[][] => readers.get(language)?.(source) ?? [];
}

/** For each of one student's texts, the features that the starter code does not have. */
export function featuresOf(texts: Text[], starter: Starter): Feature[][] {
  const read = readerOf(texts);
  const isGiven = (hash: number) => starter.hashes.has(hash);
  return texts.map((text) => {
    const statements = read(text).filter((each) => !starter.statements.has(spelling(each)));
    const features =
      text.language === null
        ? proseFeatures(text.source)
        : [...codeFeatures(statements, isGiven), ...statements.flat().flatMap(stringFeatures)];
    return features.filter(({ hash }) => !isGiven(hash));
  });
}

export function starterOf(texts: Text[]): Starter {
  // A student's copy of a provided cell may come back as text.
  const asProse = texts.flatMap(({ source }) => proseFeatures(source));
  return {
    hashes: new Set([...featuresOf(texts, NO_STARTER).flat(), ...asProse].map(({ hash }) => hash)),
    statements: new Set(texts.flatMap(readerOf(texts)).map(spelling)),
  };
}

/** A feature counts once, however often it is repeated. Past the limit, the shortest cells are kept. */
export function fingerprintOf(features: Feature[][]): Fingerprint {
  const sizeOf = new Map<number, number>();
  for (const { hash, size } of features.toSorted((a, b) => a.length - b.length).flat()) {
    if (sizeOf.size === MAX_FEATURES) break;
    sizeOf.set(hash, Math.max(size, sizeOf.get(hash) ?? 0));
  }
  const hashes = Uint32Array.from(sizeOf.keys()).sort();
  return { hashes, sizes: Uint8Array.from(hashes, (hash) => sizeOf.get(hash) ?? 0) };
}

export function holds({ hashes }: Fingerprint, hash: number): boolean {
  let [low, high] = [0, hashes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((hashes[middle] ?? 0) < hash) low = middle + 1;
    else high = middle;
  }
  return hashes[low] === hash;
}

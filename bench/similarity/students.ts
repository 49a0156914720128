import { type Random, seeded } from "../classes/random";
import { COMMENTS, JUNK, LECTURE, NAMES, SENTENCE, STEPS, TASKS } from "./templates";

/** One student's code, with `$x` still standing for names, and their written answer. */
type Draft = { answers: string[]; added: string[]; essay: string };

export type Student = Draft & { name: string };

const RING = 5;

function expand(template: string, random: Random): string {
  const next = template.replace(/‹([^‹›]*)›/g, (_, all: string) => random.pick(all.split("|")));
  return next === template ? next : expand(next, random);
}

function draft(random: Random): Draft {
  const several = (least: number, make: () => string) =>
    Array.from({ length: least + random.below(least) }, make);
  const analysis = () => several(3, () => expand(random.pick(STEPS), random)).join("\n");
  const sentence = () => expand(SENTENCE, random).replace(/ +/g, " ").replace(" .", ".").trim();
  return {
    answers: TASKS.map(({ ways }) => expand(random.pick(ways), random)),
    added: [...(random.below(10) < 7 ? [LECTURE] : []), ...several(2, analysis)],
    essay: several(5, sentence).join(" "),
  };
}

const inCode = (work: Draft, change: (code: string) => string): Draft => ({
  ...work,
  answers: work.answers.map(change),
  added: work.added.map(change),
});

/** Everyone has names and comments of their own, so every copy is renamed and commented anew. */
function inOwnStyle(work: Draft, random: Random): Draft {
  const free = [...NAMES];
  const names = new Map(
    [..."dimnrtx"].map((key) => [key, free.splice(random.below(free.length), 1)]),
  );
  const comment = () => (random.below(6) === 0 ? `  # ${random.pick(COMMENTS)}` : "");
  return inCode(work, (code) =>
    code.replace(/\$(\w)/g, (_, key: string) => `${names.get(key)}`).replace(/$/gm, comment),
  );
}

type Disguise = (work: Draft, random: Random) => Draft;

const respace: Disguise = (work) =>
  inCode(work, (code) => code.replace(/ ([-+*/=]|\*\*) /g, "$1").replaceAll("\n", "\n\n"));

const reorder: Disguise = (work) => ({ ...work, added: work.added.toReversed() });

const addJunk: Disguise = (work, random) =>
  inCode(work, (code) =>
    code.replace(/^( *)(?!else)\S/gm, (start, indent: string) =>
      random.below(2) ? `${indent}${random.pick(JUNK)}\n${start}` : start,
    ),
  );

export const DISGUISES: Record<string, Disguise> = {
  renamed: (work) => work,
  respaced: respace,
  reordered: reorder,
  "junk lines": addJunk,
  "all of these": (work, random) => respace(reorder(addJunk(work, random), random), random),
  "code only": (work, random) => ({ ...work, essay: draft(random).essay }),
  "prose only": (work, random) => ({ ...draft(random), essay: work.essay }),
};

export type Planted = { a: string; b: string; disguise: string };

/** A class with one ring of five, and a copied pair for about every 50 students. */
export function inventClass(size: number, seed: string) {
  const random = seeded(seed);
  const drafts = Array.from({ length: size }, () => draft(random));
  const nameAt = (place: number) => `student${String(place + 1).padStart(4, "0")}`;
  const free = [...drafts.keys()];
  const take = (count: number) =>
    Array.from({ length: count }, () => free.splice(random.below(free.length), 1))
      .flat()
      .sort((a, b) => a - b);
  const planted: Planted[] = [];

  function plant(places: number[], disguise: string, change: Disguise): void {
    const original = draft(random);
    for (const [at, place] of places.entries()) {
      drafts[place] = at === 0 ? original : change(original, random);
      for (const other of places.slice(0, at)) {
        planted.push({ a: nameAt(other), b: nameAt(place), disguise });
      }
    }
  }

  plant(take(RING), "ring of five", (work) => respace(reorder(work, random), random));
  for (const [disguise, change] of Object.entries(DISGUISES)) {
    for (let pair = 0; pair < Math.ceil(size / 350); pair++) plant(take(2), disguise, change);
  }
  const students = drafts.map(
    (work, at): Student => ({ ...inOwnStyle(work, random), name: nameAt(at) }),
  );
  return { students, planted };
}

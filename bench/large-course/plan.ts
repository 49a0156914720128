import { createHash } from "node:crypto";

/** Marks are whole tenths here, so that totals are worked out with none of the product's code. */
export const TESTS = [10, 20, 15, 20, 5, 30].map((tenths, index) => ({
  id: `q${index + 1}`,
  tenths,
}));
export const ESSAYS = [
  { id: "method", tenths: 40 },
  { id: "discussion", tenths: 60 },
] as const;

export const LABS = 12;
/** The last two are half marked: one is opened on the Grading tab, and one is autograded again. */
export const OPENED_LAB = LABS - 2;
export const RERUN_LAB = LABS - 1;

export type PlannedWork = {
  passed: boolean[];
  /** Tenths given by a marker, by question. On a test they are an override. */
  given: Map<string, number>;
  secondAttempt: boolean;
  rerun: boolean;
  repaired: boolean;
};

export const UNMARKED: PlannedWork = {
  passed: [],
  given: new Map(),
  secondAttempt: true,
  rerun: false,
  repaired: false,
};

export type PlannedStudent = {
  name: string;
  email: string;
  section: string;
  /** By lab. */
  work: (PlannedWork | undefined)[];
};

const GIVEN_NAMES = "Ada Bo Chiara Dev Elif Femi Gus Hana Ines Jun Kofi Lena Mateo Nia Omar Priya";
const STARTS = "Ash Birch Cold Dun Elm Fair Glen Hart Kirk Lang Marsh North Oak Red Stone Thorn";
const ENDS = "bridge brook combe dale field ford gate ley more ridge stead well wick wood worth";

/** In alphabetical order, as the tabs list them. */
function namesOf(count: number): string[] {
  const surnames = STARTS.split(" ").flatMap((start) => ENDS.split(" ").map((end) => start + end));
  const all = surnames.flatMap((last) => GIVEN_NAMES.split(" ").map((first) => `${first} ${last}`));
  if (count > all.length) throw new Error(`There are names for only ${all.length} students.`);
  return all.slice(0, count).sort();
}

function planWork(student: number, lab: number): PlannedWork | undefined {
  const dice = createHash("sha256").update(`${student} ${lab}`).digest();
  let thrown = 0;
  const roll = () => dice.readUInt8(thrown++) / 256;
  // The first student's marks are the ones that change, so they are always there.
  const isFirst = student === 0;
  if (roll() < 0.04 && !isFirst) return undefined;
  const skill = 0.5 + roll() / 2;
  const given = new Map<string, number>();
  const isMarked = lab < OPENED_LAB || roll() < 0.5 || isFirst;
  for (const { id, tenths } of isMarked ? ESSAYS : ESSAYS.slice(0, 1)) {
    given.set(id, Math.round(tenths * roll() ** 0.4));
  }
  if (roll() < 0.05) given.set("q2", 13);
  return {
    passed: TESTS.map(() => roll() < skill),
    given,
    secondAttempt: roll() < 0.08,
    rerun: roll() < 0.15,
    repaired: roll() < 0.06,
  };
}

/** The same class every time. */
export const planClass = (size: number): PlannedStudent[] =>
  namesOf(size).map((name, student) => ({
    name,
    email: `${name.toLowerCase().replace(" ", ".")}@example.edu`,
    section: `Group ${1 + (student % 12)}`,
    work: Array.from({ length: LABS }, (_, lab) => planWork(student, lab)),
  }));

export function expectedTotal(work: PlannedWork | undefined): number | null {
  if (!work || ESSAYS.some(({ id }) => !work.given.has(id))) return null;
  const parts = [
    ...TESTS.map(
      ({ id, tenths }, index) => work.given.get(id) ?? (work.passed[index] ? tenths : 0),
    ),
    ...ESSAYS.map(({ id }) => work.given.get(id) ?? 0),
  ];
  return parts.reduce((sum, part) => sum + part) / 10;
}

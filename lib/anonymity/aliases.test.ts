import * as fc from "fast-check";
import { expect, test } from "vitest";
import { FIRST_WORDS, SECOND_WORDS } from "./alias-words";
import { aliasesOf, type HandedIn } from "./aliases";

const work = (id: string, authors: string, countsFor = authors.length): HandedIn => ({
  id,
  authors: [...authors],
  countsFor,
});

const classOf = (size: number): HandedIn[] =>
  Array.from({ length: size }, (_, at) => ({ id: `w${at}`, authors: [`s${at}`], countsFor: 1 }));

test("the words are all different, and a known key gives the alias that it always gave", () => {
  expect(new Set([...FIRST_WORDS, ...SECOND_WORDS]).size).toBe(2 * 96);
  expect(aliasesOf("key", classOf(1)).get("w0")).toMatchInlineSnapshot(`"Grassy Summit"`);
});

test("2,000 students get two words each, and a class that crowds the words gets numbers", () => {
  const everyone = classOf(9300);
  const aliases = aliasesOf("key", everyone);
  const isShort = ({ id }: HandedIn) => /^[A-Z][a-z]+ [A-Z][a-z]+$/.test(aliases.get(id) ?? "");
  expect(everyone.findIndex((one) => !isShort(one))).toBeGreaterThan(2000);
  expect(new Set(aliases.values()).size).toBe(9300);
});

test("nobody's arrival or leaving changes another's alias or place", async () => {
  await fc.assert(
    fc.property(fc.uuid(), fc.nat(299), fc.nat(299), (key, early, leaver) => {
      const before = aliasesOf(key, classOf(early));
      const everyone = classOf(300).map((one, at) => ({
        ...one,
        countsFor: Number(at !== leaver),
      }));
      const after = aliasesOf(key, everyone);
      expect([...after].filter(([id]) => before.has(id))).toEqual([...before]);
      expect(new Set(after.values()).size).toBe(300);
    }),
    { numRuns: 8 },
  );
});

test("another key gives other aliases in another order", () => {
  const [one, other] = [aliasesOf("one", classOf(50)), aliasesOf("other", classOf(50))];
  expect([...one].filter(([id, alias]) => other.get(id) === alias)).toEqual([]);
  expect([...one.keys()]).not.toEqual([...other.keys()]);
});

test("a newer attempt keeps the alias, for a team that gains or loses a member too", () => {
  const aliases = aliasesOf("key", [
    ...[work("solo", "z", 0), work("team", "abc", 0), work("solo again", "z")],
    ...[work("grown", "abcd", 1), work("shrunk", "bcd", 2), work("alone", "d")],
  ]);
  expect(aliases.get("solo again")).toBe(aliases.get("solo"));
  expect(aliases.get("shrunk")).toBe(aliases.get("team"));
  expect(aliases.get("grown")).toBe(`${aliases.get("team")} 2`);
  expect(aliases.get("alone")).not.toContain(aliases.get("team"));
});

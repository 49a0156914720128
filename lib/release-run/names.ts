import { statements } from "@/lib/notebook/python-lines";
import { bindingsOf, boundNames, mentionedNames } from "@/lib/notebook/python-names";

/** How a language's code is read for the names that it sets and uses. */
export type Names = {
  defined(code: string): Set<string>;
  used(code: string): Set<string>;
  imported(code: string): Set<string>;
};

const PYTHON: Names = {
  defined: boundNames,
  used: mentionedNames,
  imported: (code) =>
    new Set(
      statements(code)
        .filter(({ tokens }) => ["import", "from"].includes(tokens[0]?.text ?? ""))
        .flatMap(bindingsOf),
    ),
};

const WORD = /[\p{L}_.][\p{L}\p{N}_.]*/gu;
const SETS =
  /^[ \t]{0,40}(?:(?:function|const|let|var) +([\p{L}_][\p{L}\p{N}_.]{0,80})|([\p{L}_.][\p{L}\p{N}_.]{0,80}) {0,9}(?:<<?-|=(?!=)))/gmu;

/** Enough for R, Julia and their like. */
const OTHER: Names = {
  defined: (code) => new Set([...code.matchAll(SETS)].map(([, a, b]) => a ?? b ?? "")),
  used: (code) => new Set(code.match(WORD)),
  imported: () => new Set(),
};

export const namesFor = (language: string): Names => (/^i?python/i.test(language) ? PYTHON : OTHER);

/** The objects that lines such as `df["x"] = 1` or `model.fit()` change in place. */
export const changedNames = (code: string): Set<string> =>
  new Set(code.match(/(?<=^[ \t]{0,40})[\p{L}_][\p{L}\p{N}_]{0,80}(?=[[.$]| [-+*/]=)/gmu));

import { proseOf } from "@/lib/dialects/mograder/manual";
import type { RebuiltCell } from "@/lib/dialects/types";
import { boundNames, definedNames, mentionedNames } from "@/lib/notebook/python-names";
import type { NotebookFormat } from "@/lib/notebook/types";

/** What a rebuilt cell and a shown one have in common. */
export type PlacedCell = Pick<
  RebuiltCell,
  "id" | "type" | "source" | "role" | "attachments" | "choices"
>;

export type Setting = { format: NotebookFormat; language: string };

/** Longer code is data that was pasted in, and is not worth the time that reading it takes. */
export const LONGEST_READ_CODE = 50_000;

export const isPython = ({ language }: Setting): boolean => /^i?python\d?$/i.test(language);

export const isStudents = ({ role }: PlacedCell): boolean => role === "answer" || role === "added";

export const wordsIn = (text: string): string[] =>
  text.match(/[\p{ID_Start}_]\p{ID_Continue}*/gu) ?? [];

/** The Markdown of a cell that is there to be read. In marimo that is code, too. */
export function proseIn({ type, source }: PlacedCell, { format }: Setting): string | undefined {
  if (format !== "marimo") return type === "markdown" ? source : undefined;
  const isProse =
    source.includes("mo.md(") && !source.includes("mo.stop(") && definedNames(source).size === 0;
  return isProse ? proseOf(source) : undefined;
}

export const hasHeading = (prose: string | undefined): boolean =>
  /^ {0,3}#{1,6} /m.test(prose?.replace(/```[^`]*```/g, "") ?? "");

/** The names that a cell gives to other cells, and all that it may take from them. */
export type Names = { gives: Set<string>; uses: Set<string> };

const OTHER_NAME = /[\p{L}_.][\p{L}\p{N}_.]*/gu;
const OTHER_BINDING = /^(?:function +([\p{L}\p{N}_]+)|([\p{L}\p{N}_.]+) *(?:<-|=(?!=)))/gmu;

export function namesOf({ type, source }: PlacedCell, setting: Setting): Names {
  const code = type === "code" ? source.slice(0, LONGEST_READ_CODE) : "";
  if (isPython(setting)) {
    const gives = setting.format === "marimo" ? definedNames(code) : boundNames(code);
    return { gives, uses: mentionedNames(code) };
  }
  const bound = [...code.matchAll(OTHER_BINDING)].map(([, first, second]) => first ?? second ?? "");
  return { gives: new Set(bound), uses: new Set(code.match(OTHER_NAME)) };
}

import { hasPayload } from "./encoding";
import { findRegions, isGraderOnly, YOUR_CODE } from "./regions";

const ANY_SIGN = /YOUR CODE BEGINS|grader_only|_b64\.b64decode|^_obfuscate|"_obfuscate/im;
const CELL_START = /"source":\s{0,20}(?:\[\s{0,40})?"|^# %%.*\n/m;
const LINE_BREAK = /(?:\\r)?\\n(?:",\s{0,40}")?/g;
const STARTER = /^\s*(#.*|pass|\.\.\.|return( None)?|raise NotImplementedError.*)?\s*$/;

/** Only markers that start their lines count, as instructions often mention them. */
function holdsSolution(source: string): boolean {
  return findRegions({ type: "code", source }, YOUR_CODE).regions.some(
    ({ from, passage }) =>
      /(^|\n)[ \t#]*$/.test(source.slice(Math.max(0, from - 80), from)) &&
      passage
        .split("\n")
        .slice(1)
        .some((line) => !STARTER.test(line.trim())),
  );
}

/** Whether a script, or a notebook's JSON, holds what jupygrader would keep from students. */
export function holdsJupygraderSecrets(text: string): boolean {
  if (!ANY_SIGN.test(text)) return false;
  const isJson = text.includes('"cell_type"');
  return text
    .split(CELL_START)
    .map((cell) => (isJson ? cell.replace(LINE_BREAK, "\n") : cell))
    .some(
      (source) =>
        isGraderOnly({ source }) ||
        holdsSolution(source) ||
        /^_obfuscate *= *True/m.test(source) ||
        (hasPayload(source) && source.includes("compile(_64")),
    );
}

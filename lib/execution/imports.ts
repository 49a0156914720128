import type { NamedBytes } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";

/** A module, and the names taken from it, which may be modules too. */
export type Import = [module: string, names: string[]];

const MAX_IMPORTS = 200;
const MAX_LINE_CHARS = 1000;
const MAX_HELPER_BYTES = 1_000_000;
const LOOKS_AT_IMPORTS = /\bsys\.modules\b|\bsys import [\w ,(]{0,200}\bmodules\b/;
const DOTTED_NAME = /^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/;

const namesIn = (list: string): string[] =>
  list
    .split(",")
    .map(
      (item) =>
        item
          .replace(/[()\\]/g, " ")
          .trim()
          .split(/\s+/)[0] ?? "",
    )
    .filter((name) => DOTTED_NAME.test(name));

function importsOfStatement(statement: string): Import[] {
  const [, module, list] = /^(?:from\s+(\S+)\s+)?import\b(.*)/.exec(statement.trim()) ?? [];
  if (list === undefined) return [];
  if (module === undefined) return namesIn(list).map((name) => [name, []]);
  return DOTTED_NAME.test(module) ? [[module, namesIn(list)]] : [];
}

const importsOfCode = (code: string): Import[] =>
  code
    .split(/[\r\n]/)
    .filter((line) => line.length <= MAX_LINE_CHARS)
    .flatMap((line) => (line.split("#")[0] ?? "").split(";"))
    .flatMap(importsOfStatement);

/**
 * The libraries for the warm engine to import ahead: those of a source's cells, and of the files
 * beside it that they import. Missing one costs only time, so lines are read and not parsed.
 */
export function librariesOf(cells: string[], support: NamedBytes[]): Import[] {
  const direct = cells.flatMap(importsOfCode);
  const paths = new Set(direct.map(([module]) => `${module.replaceAll(".", "/")}.py`));
  const helpers = support
    .filter(({ path, bytes }) => paths.has(path) && bytes.length <= MAX_HELPER_BYTES)
    .map(({ bytes }) => decodeText(bytes).text);
  // A test of whether the student imported something would pass for everyone.
  if ([...cells, ...helpers].some((code) => LOOKS_AT_IMPORTS.test(code))) return [];
  const all = [...direct, ...helpers.flatMap(importsOfCode)];
  return [...new Map(all.map((each) => [String(each), each])).values()].slice(0, MAX_IMPORTS);
}

import { indentOf } from "@/lib/notebook/python-lines";
import { tokenise } from "@/lib/notebook/python-tokens";

const ANY_ESCAPE = /^[ \t]*[!%]/m;
/** These do a part of the student's work, which skipping them would lose. */
const TIMED_STATEMENT = /^[ \t]*%time[ \t]+(?=[^\s#-])/;
const WRITES_FILE = /^\s*%%(writefile|file)\s/;

/** The offset after the logical line that starts at `from`. */
function endOfLine(code: string, from: number): number {
  for (const { kind, depth, start } of tokenise(code, from)) {
    if (kind === "newline" && depth === 0) return start + 1;
  }
  return code.length;
}

/**
 * Skips magics and shell commands, as jupygrader does, and keeps the numbers of the lines. A `%` or
 * `!=` that continues a line is left alone, and so is the text of a string.
 */
export function withoutMagics(code: string): { code: string; skipped: string[] } {
  const [pieces, skipped]: [string[], string[]] = [[], []];
  if (!ANY_ESCAPE.test(code) || WRITES_FILE.test(code)) return { code, skipped };
  const nextLine = (from: number) => code.indexOf("\n", from) + 1 || code.length;
  let opensBlock = false;
  for (let at = 0, end = 0; at < code.length; at = end) {
    const line = code.slice(at, nextLine(at));
    const indent = indentOf(line);
    const timed = TIMED_STATEMENT.exec(line)?.[0];
    if (timed || !/^[ \t]*[!%]/.test(line)) {
      const from = at + (timed ?? indent).length;
      end = endOfLine(code, from);
      const text = code.slice(from, end);
      const last = [...tokenise(text)].findLast(({ kind }) => !/newline|comment/.test(kind));
      opensBlock = last ? last.text === ":" : opensBlock;
      pieces.push(indent + text);
      continue;
    }
    end = nextLine(at);
    while (code.startsWith("\\\n", end - 2) && end < code.length) end = nextLine(end);
    const command = code.slice(at + indent.length, end);
    skipped.push(line.trim());
    pieces.push(indent + (opensBlock ? "pass  " : "") + command.replace(/^(?=.)/gm, "# "));
    opensBlock = false;
  }
  return { code: pieces.join(""), skipped };
}

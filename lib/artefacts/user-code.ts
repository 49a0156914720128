import { isPython, isStudents } from "@/lib/answers/cells";
import { caseIn } from "@/lib/dialects/jupygrader/header";
import { FLAGS_CELL } from "@/lib/dialects/jupygrader/run-text";
import { logicalLines } from "@/lib/notebook/python-lines";
import { literalMarkdown } from "@/lib/render/marimo-prose";
import type { Graded } from "./types";

const commented = (text: string): string => text.replace(/^(?=.)/gm, "# ");

/** So that Python can read the file. A `%` that continues a line is not a magic. */
function withoutMagics(code: string): string {
  if (code.trimStart().startsWith("%%")) return commented(code);
  const lines = code.split("\n");
  for (const { first } of /^[ \t]*[!%]/m.test(code) ? logicalLines(code) : []) {
    const line = lines[first] ?? "";
    lines[first] = line.replace(/^([ \t]*)(?=[!%])/, (indent) =>
      indent ? `${indent}pass  # ` : "# ",
    );
  }
  return lines.join("\n");
}

/** Every code cell that is not a test, as jupygrader extracts them. */
export function userCode({ notebook, notice }: Pick<Graded, "notebook" | "notice">): string {
  if (!notebook) return `${commented(notice ?? "")}\n`;
  if (notebook.format === "quiz") return "# A quiz has no code.\n";
  const isIpython = notebook.format === "ipynb" && isPython(notebook);
  return (
    notebook.cells
      .filter(({ type, role, source: code }) => type === "code" && role !== "test" && code.trim())
      .filter(({ id }) => id !== FLAGS_CELL.id)
      // A jupygrader case that is marked by hand is no test of ours, but is not the student's either.
      .filter((cell) => isStudents(cell) || !caseIn(cell.source))
      .filter((cell) => notebook.format !== "marimo" || literalMarkdown(cell.source) === undefined)
      .map((cell) => `${isIpython ? withoutMagics(cell.source) : cell.source}\n\n`)
      .join("")
  );
}

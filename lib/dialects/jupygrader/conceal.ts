import type { RebuiltCell } from "@/lib/dialects/types";
import { isBlank } from "@/lib/notebook/python-lines";
import { isObfuscated, splitHeader } from "./header";
import type { Part } from "./parts";
import { isGraderOnly, type Text, withoutSecrets } from "./regions";

type Concealed = { source: string; secrets: string[] };

const bare = (line: string): string => line.replace(/^[\s#]+/, "").trimEnd();

function withoutMarked(cell: Text): Concealed {
  if (isGraderOnly(cell)) return { source: "", secrets: [cell.source] };
  const cut = withoutSecrets(cell);
  if (!isObfuscated(cut.source)) return cut;
  const { header, body } = splitHeader(cut.source);
  if (isBlank(body)) return cut;
  const source = `${header}\n\n# The code of this cell is not shown.`;
  return { source, secrets: [...cut.secrets, body] };
}

export function conceal(cell: RebuiltCell): Concealed {
  const { source, secrets } = withoutMarked(cell);
  const { quoted } = cell.metadata;
  if (!Array.isArray(quoted)) return { source, secrets };
  const lines = source.split("\n").filter((line) => !quoted.includes(bare(line)));
  return { source: lines.join("\n"), secrets: [...secrets, ...quoted] };
}

const linesOf = (texts: string[]) => new Set(texts.flatMap((text) => text.split("\n")).map(bare));

/**
 * Gives a function that flags a cell with secrets in it. A student's may quote them without their
 * markers; in code that runs only assertions count, as a test may share other lines with an answer.
 */
export function secretFlagger(parts: Part[]): (cell: RebuiltCell) => RebuiltCell {
  const cuts = parts.map(({ cell }) => withoutMarked(cell));
  const known = linesOf(["", ...cuts.map(({ source }) => source)]);
  const secret = linesOf(cuts.flatMap(({ secrets }) => secrets)).difference(known);
  return (cell) => {
    const isStudents = cell.role === "answer" || cell.role === "added";
    const quoted = [...(isStudents ? linesOf([cell.source]).intersection(secret) : [])].filter(
      (line) => cell.type === "raw" || line.includes("assert"),
    );
    if (quoted.length > 0) return { ...cell, secret: true, metadata: { ...cell.metadata, quoted } };
    return { ...cell, secret: withoutMarked(cell).secrets.length > 0 };
  };
}

import type { NotebookQuestion } from "@/lib/dialects/types";
import { isBlank } from "@/lib/notebook/python-lines";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { splitHeader } from "./header";
import { isJoint, splitSource } from "./joint-cells";
import { allPartsOf, isPlaceholder, type Part } from "./parts";
import { cutOut, linesIn, SCHEME, solutionsIn } from "./regions";

const GRADER_ONLY_MARKER = /^[\s#!_]*grader_only(\s*=\s*True)?[ \t:]*/i;
const MARKER_LINE = /^\W*(YOUR CODE (BEGINS|ENDS)|(BEGIN|END) SOLUTION)\W*$/;

/** Whether any of a cell's solution regions has something in it. A release's have not. */
export const isSolved = ({ cell, solved }: Part): boolean =>
  solutionsIn({ ...cell, source: solved }).some((region) => !isBlank(linesIn(region)));

function modelAnswerIn(part: Part): Pick<Cell, "type" | "source"> | undefined {
  const { type } = part.cell;
  const isUnmarkedProse = !part.hasSolution && type !== "code" && !isPlaceholder(part.solved);
  if (!isSolved(part) && !isUnmarkedProse) return undefined;
  const text = isJoint(part) ? splitSource(part.solved).head : part.solved;
  const lines = (part.case ? splitHeader(text).body : text).split("\n");
  return { type, source: lines.filter((line) => !MARKER_LINE.test(line)).join("\n") };
}

/** Several cells as one text, which is prose if any of them is. */
function modelAnswerOf(answers: Part[]): Pick<Cell, "type" | "source"> | undefined {
  const texts = answers.flatMap((part) => modelAnswerIn(part) ?? []);
  if (texts.length < 2) return texts[0];
  const isCode = texts.every(({ type }) => type === "code");
  const sources = texts.map(({ type, source }) =>
    type === "code" && !isCode ? `\`\`\`python\n${source}\n\`\`\`` : source,
  );
  return { type: isCode ? "code" : "markdown", source: sources.join("\n\n") };
}

/** A grader-only note is for markers, and so is what is left of nbgrader's mark schemes. */
function notesIn({ kind, cell }: Part): string[] {
  if (kind !== "staff") return cutOut(cell, SCHEME).passages;
  return cell.type === "code" ? [] : [cell.source.replace(GRADER_ONLY_MARKER, "").trim()];
}

/** A test case, with the cells since the one before it and the grader-only cells just after it. */
export type Section = {
  part: Part;
  found: NonNullable<Part["case"]>;
  above: Part[];
  after: Part[];
};

export function sectionsOf(source: Notebook): Section[] {
  const sections: Section[] = [];
  let above: Part[] = [];
  for (const part of allPartsOf(source)) {
    const last = sections.at(-1);
    if (part.case) {
      sections.push({ part, found: part.case, above, after: [] });
      above = [];
    } else if (last && part.kind === "staff" && above.length === 0) last.after.push(part);
    else above.push(part);
  }
  return sections;
}

export const answersAbove = ({ above }: Section): Part[] =>
  above.filter(({ kind }) => kind === "answer");

/** A manual item's cells are the answers above it and its own. A test has only its own. */
export function questionsOf(source: Notebook): NotebookQuestion[] {
  let tested: Part[] = [];
  return sectionsOf(source).map((section) => {
    const { part, found, above, after } = section;
    const answers = [...answersAbove(section), ...(part.hasSolution ? [part] : [])];
    const code = answers.filter(({ cell }) => cell.type === "code");
    // Several tests, and then a mark for style, may all be about one answer.
    if (code.length > 0) tested = code;
    const isAboutCode = !found.isManual || (answers.length === 0 && above.length === 0);
    const modelAnswer = modelAnswerOf(isAboutCode ? tested : answers);
    const markScheme = [...above, part, ...after].flatMap(notesIn).join("\n\n").trim();
    const guide = { ...(modelAnswer && { modelAnswer }), ...(markScheme && { markScheme }) };
    return {
      name: found.question,
      kind: found.isManual ? "manual" : "auto",
      max: found.points,
      cellIds: [...(found.isManual ? answersAbove(section) : []), part].map(({ cell }) => cell.id),
      ...((modelAnswer || markScheme) && { guide }),
    };
  });
}

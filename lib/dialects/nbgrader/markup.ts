import { z } from "zod";
import { tidyText } from "@/lib/dialects/align";
import type { Cell } from "@/lib/notebook/types";

const flag = z.union([z.boolean(), z.stringbool(), z.number().transform(Boolean)]);

/** Schemas 0 to 3 read as one: 0 may leave flags out and gives points as text. */
const markupSchema = z.object({
  grade: flag.catch(false),
  solution: flag.catch(false),
  locked: flag.catch(false),
  task: flag.optional().catch(undefined),
  grade_id: z
    .union([z.string(), z.number().transform(String)])
    .optional()
    .catch(undefined),
  points: z
    .union([z.number(), z.string().transform(Number)])
    .pipe(z.number().min(0))
    .optional()
    .catch(undefined),
  schema_version: z.number().catch(0),
});

export type Markup = z.infer<typeof markupSchema>;

/** `answer` is autograded by later tests; `manual` is an answer that a person marks. */
export type CellKind = "answer" | "manual" | "test" | "task" | "locked" | "plain";

export const markupOf = (cell: Cell): Markup | undefined =>
  cell.metadata.nbgrader ? markupSchema.safeParse(cell.metadata.nbgrader).data : undefined;

export function kindOf(cell: Cell): CellKind {
  const markup = markupOf(cell);
  if (!markup) return "plain";
  if (markup.solution) return markup.grade || markup.task ? "manual" : "answer";
  if (markup.task) return "task";
  if (markup.grade) return cell.type === "code" ? "test" : "task";
  return markup.locked ? "locked" : "plain";
}

export const isAnswer = (kind: CellKind): boolean => kind === "answer" || kind === "manual";
export const isProtected = (kind: CellKind): boolean => !isAnswer(kind) && kind !== "plain";
export const isQuestion = (kind: CellKind): boolean =>
  kind === "test" || kind === "manual" || kind === "task";

export const isComment = (line: string): boolean =>
  /^\s*(#|%\s|\/\/|--\s|;;|\/\*.*\*\/\s*$)/.test(line);

/** The text less its comment lines and blank lines. */
export const codeOf = (cell: Cell): string =>
  tidyText(
    cell.source
      .split("\n")
      .filter((line) => !isComment(line))
      .join("\n"),
  );

/** A source cell's grade id, or a stand-in where the author gave none. */
export const gradeIdOf = (cell: Cell): string => markupOf(cell)?.grade_id || cell.id;

export const isSkipped = ({ metadata: { tags } }: Cell): boolean =>
  Array.isArray(tags) && tags.includes("skip-execution");

export const pointsOf = (cell: Cell): number => markupOf(cell)?.points ?? 0;

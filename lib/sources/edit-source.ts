import { z } from "zod";
import type { Actor } from "@/lib/auth/actor";
import { cellsOfQuestion } from "@/lib/dialects/cell-of";
import { dialectsFor } from "@/lib/dialects/list";
import { UserError } from "@/lib/errors";
import { formatPoints } from "@/lib/marks/arithmetic";
import { withCellSource } from "@/lib/notebook/rewrite";
import { unixNewlines } from "@/lib/text/decode";
import { storable } from "@/lib/text/words";
import { changeNotebook } from "./change-notebook";
import { LONGEST_EDITED_CELL, parseMaximum } from "./limits";

const notebookInput = z.object({ assignmentId: z.uuid(), path: z.string() });

const cellText = z
  .string()
  .max(
    LONGEST_EDITED_CELL,
    `A cell that is edited here has at most ${LONGEST_EDITED_CELL} characters.`,
  );

/** In each of these, `from` is what the actor saw before changing it. */
export const editCellInput = notebookInput.extend({
  cellId: z.string(),
  from: cellText,
  text: cellText,
});
export const setPointsInput = notebookInput.extend({
  questionId: z.string(),
  from: z.number(),
  points: z.string().max(40),
});
export const chooseDialectInput = notebookInput.extend({
  from: z.string().nullable(),
  dialect: z.string().nullable(),
});

const conflict = (message: string) => new UserError(`Not saved. ${message}`, "conflict");

export function editCell(actor: Actor, input: z.output<typeof editCellInput>): Promise<void> {
  const { path, cellId, from } = input;
  const text = unixNewlines(storable(input.text));
  return changeNotebook(actor, input, ({ working, source, stored }) => {
    const cell = stored.cells.find(({ id }) => id === cellId);
    if (!cell) throw conflict(`This cell is not in ${path} as it now is.`);
    if (cell.source === text) return undefined;
    if (cell.source !== from) throw conflict("Somebody has changed this cell since you opened it.");
    const asked = working.questions.find(
      (question) =>
        question.notebook === path && cellsOfQuestion(source, question).includes(cellId),
    );
    const place = `cell ${stored.cells.indexOf(cell) + 1} of ${path}`;
    const summary = `Edited ${place}${asked ? ` (${asked.id})` : ""}`;
    return { summary, stored: withCellSource(stored, cellId, text) };
  });
}

export function setPoints(actor: Actor, input: z.output<typeof setPointsInput>): Promise<void> {
  const { path, questionId, from } = input;
  return changeNotebook(actor, input, ({ working, source: { dialect }, stored }) => {
    const parsed = parseMaximum(input.points);
    if ("refusal" in parsed) throw new UserError(parsed.refusal);
    const { points } = parsed;
    const question = working.questions.find(
      ({ id, notebook }) => id === questionId && notebook === path,
    );
    if (!question) throw conflict(`${path} no longer has the question ${questionId}.`);
    if (question.max === points) return undefined;
    if (question.max !== from) {
      throw conflict(`Somebody has made it ${formatPoints(question.max)} since you opened it.`);
    }
    const unsettable = new UserError(
      `The points of ${questionId} cannot be set here. Edit its cell.`,
    );
    if (!dialect.withPoints) throw unsettable;
    return {
      summary: `Changed the points of ${questionId} from ${from} to ${points}`,
      stored: dialect.withPoints(stored, question, points),
      verify({ questions }) {
        const isSet = questions.some(({ name, max }) => name === question.name && max === points);
        if (!isSet) throw unsettable;
      },
    };
  });
}

/** A null `dialect` hands the choice back to the detection. */
export function chooseDialect(
  actor: Actor,
  input: z.output<typeof chooseDialectInput>,
): Promise<void> {
  const { path, from, dialect } = input;
  return changeNotebook(actor, input, ({ source, reading }) => {
    const wanted = dialectsFor(source.notebook.format).find(({ id }) => id === dialect);
    if (dialect !== null && !wanted) throw new UserError(`${path} cannot be read as ${dialect}.`);
    const { [path]: before = null, ...others } = reading.chosen ?? {};
    if (before === dialect) return undefined;
    if (before !== from) {
      throw conflict(`Somebody has had it read as ${source.dialect.name} since you opened it.`);
    }
    const { [path]: _, ...dialects } = reading.dialects ?? {};
    const chosen = wanted ? { ...others, [path]: wanted.id } : others;
    return {
      summary: wanted
        ? `Read ${path} as ${wanted.name}`
        : `Left the dialect of ${path} to detection`,
      reading: Object.keys(chosen).length > 0 ? { dialects, chosen } : { dialects },
    };
  });
}

import { z } from "zod";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { EMPTY_RUBRIC, type Rubric } from "@/lib/marks/rubric";
import { storable } from "@/lib/text/words";
import { changeRubric } from "./change-rubric";
import { applyEdits, choosesStart, findClashes, type RubricEdits, startFor } from "./edits";
import { MAX_ITEMS_WITH_REMOVED, type RubricQuestion, refuseItem, refuseRules } from "./limits";
import { rescore } from "./rescoring";
import { describeItem, describeRules } from "./words";

const place = { assignmentId: z.uuid(), questionId: z.string().max(1000) };

const itemSchema = z.object({
  id: z.uuid(),
  label: z.string().transform((text) => storable(text).trim()),
  points: z.number(),
  extra: z.boolean(),
  removed: z.boolean().optional(),
});

const rulesSchema = z.object({
  start: z.enum(["zero", "full", "auto"]),
  floor: z.number(),
  cap: z.number().nullable(),
});

const listOf = <T extends z.ZodType>(each: T) =>
  z.array(each).max(MAX_ITEMS_WITH_REMOVED, "That is more items than a question takes.");
const editOf = <T extends z.ZodType>(value: T) => z.object({ from: value, to: value }).optional();

function refuseClashes(stored: Rubric, edits: RubricEdits): void {
  const { items, rules, order } = findClashes(stored, edits);
  const theirs = [
    ...items.map((item) => `changed an item to ${describeItem(item)}`),
    ...(rules ? [`set the rubric to count ${describeRules(rules)}`] : []),
    ...(order ? ["put the items in another order"] : []),
  ];
  if (theirs.length === 0) return;
  throw new UserError(`Not saved: meanwhile a colleague ${theirs.join(", and ")}.`, "conflict");
}

function edited(stored: Rubric, edits: RubricEdits, question: RubricQuestion): Rubric {
  refuseClashes(stored, edits);
  const refusals = edits.items.map(({ to }) =>
    refuseItem(to, stored.items.find(({ id }) => id === to.id) ?? null, question.max),
  );
  const refusal = refusals.find(Boolean) ?? (edits.rules && refuseRules(edits.rules.to, question));
  if (refusal) throw new UserError(refusal);
  return applyEdits(stored, edits);
}

export const editRubricInput = z.object({
  ...place,
  items: listOf(z.object({ from: itemSchema.nullable(), to: itemSchema })),
  rules: editOf(rulesSchema),
  order: editOf(listOf(z.uuid())),
});

/** All of the edits or none. Those of colleagues to other items stand. */
export function editRubric(actor: Actor, input: z.output<typeof editRubricInput>) {
  return changeRubric(actor, input, (stored = EMPTY_RUBRIC, question) =>
    edited(stored, input, question),
  );
}

export const addRubricItemInput = z.object({
  ...place,
  /** The browser chooses the id, so that sending it again after a lost reply adds nothing. */
  item: itemSchema.omit({ removed: true }),
  /** Whether a first item of no points starts the rubric from zero, as one that adds does. */
  adds: z.boolean().optional(),
});

export function addRubricItem(actor: Actor, input: z.output<typeof addRubricItemInput>) {
  const { item, adds = false } = input;
  return changeRubric(actor, input, (stored, question, answers) => {
    const rubric = edited(stored ?? EMPTY_RUBRIC, { items: [{ from: null, to: item }] }, question);
    if (!choosesStart(stored)) return rubric;
    const start = startFor(question, item.points === 0 ? adds : item.points > 0);
    const started = { ...rubric, start };
    // Somebody may have an adjustment alone, and adding an item must change nobody's mark.
    return rescore(answers, rubric, started, question.max).length > 0 ? rubric : started;
  });
}

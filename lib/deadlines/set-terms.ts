import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { isBlind } from "@/lib/anonymity/is-blind";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { schemeOf } from "@/lib/grading/assessments";
import { refuseAdjustment, sumOfMax } from "@/lib/marks/arithmetic";
import { storable } from "@/lib/text/words";
import { chooseForTeam } from "./choose-attempt";
import { holdTerms, refuseUnseen, seenSchema, whileAnonymous } from "./editing";
import { extend, extensionSchema } from "./extension";
import { loadCalendar, loadExceptions, loadTerms } from "./load-terms";
import { grantedIn } from "./own-exceptions";
import { type Calendar, type Exceptions, type Member, resolveTerms } from "./resolve-terms";
import { selectedAmong, selectionSchema } from "./selection";
import { type TermsChange, writeManyTerms } from "./write";

const textSchema = (what: string) =>
  z
    .string()
    .max(2000, `Keep ${what} under 2,000 characters.`)
    .transform((text) => storable(text).trim());

const adjustmentSchema = z
  .object({
    points: z.number("Give the adjustment as a number."),
    reason: textSchema("the reason"),
  })
  .refine(
    ({ points, reason }) => !points || reason,
    "Give a reason for the adjustment. The student reads it.",
  );

export const setTermsInput = z.object({
  assignmentId: z.uuid(),
  enrolmentIds: selectionSchema,
  /** What is left out stays as it is. */
  change: z
    .object({
      extension: extensionSchema,
      ...{ waived: z.boolean(), excused: z.boolean() },
      /** Removes the dates and the excusal that a sync brought. */
      withoutLms: z.boolean(),
      adjustment: adjustmentSchema,
      chosenSubmissionId: z.uuid().nullable(),
      note: textSchema("the note"),
    })
    .partial(),
  /** Only for one student. */
  seen: seenSchema,
});

/** One student's dates with no extension and no team. */
function plainDates(calendar: Calendar, { sections, students }: Exceptions, student: Member) {
  const row = students.get(student.id);
  const bare = row && { ...row, extendedDueAt: null, extendedCutoffAt: null };
  const own = { sections, students: new Map(bare ? [[student.id, bare]] : []) };
  return only(resolveTerms(calendar, own, [student])).terms.dates;
}

/** Grants the same to one student or several, and says for how many anything differed. */
export async function setTerms(actor: Actor, input: z.output<typeof setTermsInput>) {
  const { assignmentId, enrolmentIds } = input;
  const {
    extension,
    adjustment,
    chosenSubmissionId: submissionId,
    withoutLms,
    ...flags
  } = input.change;
  const { course } = await requireAssignment(actor, assignmentId, "instructor");
  return db().transaction(async (tx) => {
    const assignment = await holdTerms(tx, assignmentId);
    if (isBlind(actor, assignment) && (adjustment || submissionId !== undefined)) {
      throw whileAnonymous();
    }
    if (adjustment) {
      const { questions } = schemeOf(await withCurrentVersion(tx, assignment));
      const refusal = refuseAdjustment(adjustment.points, sumOfMax(questions));
      if (refusal) throw new UserError(refusal);
    }
    const calendar = await loadCalendar(tx, assignment);
    const exceptions = await loadExceptions(tx, assignmentId);
    const selected = selectedAmong(await loadTerms(tx, assignment), enrolmentIds);
    const how = { timeZone: course.timeZone, alone: selected.length === 1 };
    const changes = new Map<string, TermsChange>();
    for (const { student, terms } of selected) {
      const held = exceptions.students.get(student.id);
      if (how.alone) refuseUnseen(input.seen, grantedIn(held));
      const without = plainDates(calendar, exceptions, student);
      changes.set(student.id, {
        ...flags,
        ...(withoutLms && { lmsDates: null, lmsExcused: false }),
        ...(extension &&
          extend(extension, { name: student.name, dates: terms.dates, without, held }, how)),
        ...(adjustment && {
          adjustment: adjustment.points,
          adjustmentReason: adjustment.points ? adjustment.reason : "",
        }),
      });
    }
    const changed = await writeManyTerms(tx, actor, assignmentId, changes);
    if (submissionId !== undefined) {
      for (const enrolmentId of changes.keys()) {
        if (await chooseForTeam(tx, actor, assignment, { enrolmentId, submissionId }))
          changed.add(enrolmentId);
      }
    }
    return { changed: changed.size, unchanged: selected.length - changed.size };
  });
}

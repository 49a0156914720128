import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { participants } from "@/db/schema";
import { recordExport } from "@/lib/anonymity/record";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { composeFeedback } from "@/lib/feedback/compose";
import { type CountedWork, type Entry, loadEntries } from "@/lib/grading/entries";
import { feedbackPaths, fillWorksheet } from "@/lib/integrations/moodle/export";
import { isGrouped, type Worksheet } from "@/lib/integrations/moodle/worksheet";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { STATUS_NAMES } from "@/lib/marks/statuses";
import type { NamedBytes } from "@/lib/notebook/types";
import { renderFeedbackFile } from "@/lib/render/feedback-file";
import { storedWorksheet } from "./enrol-participants";

export const exportMoodleInput = z.object({
  assignmentId: z.uuid(),
  /** `write` sends each overall comment, where that erases none in Moodle. */
  comments: z.enum(["keep", "write"]).default("write"),
});

type Row = { number: number; name: string; work: CountedWork };

function markOf(entry: Entry | undefined, max: number) {
  const { work, grade } = entry ?? {};
  const total = grade?.total ?? null;
  if (total !== null) {
    return { total, max, comment: work?.marks.get(WHOLE_SUBMISSION)?.comment ?? "" };
  }
  const why =
    grade?.state === "excused"
      ? "Excused. A worksheet cannot say so: exclude the grade in Moodle's gradebook."
      : STATUS_NAMES[work?.result.status ?? "missing"];
  return { total, max, comment: "", why };
}

/**
 * Moodle reads the number in a feedback file's name as a group's id or, up to 4.0, as a
 * participant's. Only its own folder for the work says which number reaches the authors alone.
 */
function whyNotAddressable(worksheet: Worksheet, work: CountedWork, authors: number[]) {
  if (!isGrouped(worksheet)) return undefined;
  if (!work.team) return "Moodle's download did not name a group for this work";
  if (work.moodleGroupId === null) return undefined;
  const group = worksheet.participants.filter(({ group }) => group === work.team);
  const isWholeGroup =
    group.length === authors.length && group.every(({ number }) => authors.includes(number));
  return isWholeGroup ? undefined : `This is no longer the work of exactly the group ${work.team}`;
}

const isSameForAll = ({ own: a }: CountedWork, { own: b }: CountedWork): boolean =>
  isDeepStrictEqual([a?.grade, a?.terms.adjustmentReason], [b?.grade, b?.terms.adjustmentReason]);

/** Moodle shows a feedback file as soon as it is uploaded, so only finished marking is sent. */
function planFeedback(worksheet: Worksheet, rows: Row[]) {
  const finished = rows.filter(({ work }) => work.result.total !== null);
  return [...Map.groupBy(finished, ({ work }) => work.submissionId).values()].flatMap((members) => {
    const [first] = members;
    if (!first) return [];
    // One page goes to them all, and must tell none of another's penalty or adjustment.
    const isShared = members.some(({ work }) => !isSameForAll(work, first.work));
    const work = isShared ? { ...first.work, own: undefined } : first.work;
    const participants = members.map(({ number }) => number);
    const addressee = members.map(({ name }) => name).join(", ");
    const doubt = whyNotAddressable(worksheet, work, participants);
    const delivery = doubt
      ? {
          paths: [],
          problem: `${doubt}, so its feedback is left out of the zip, where it could reach other students. Give it to them by hand.`,
        }
      : feedbackPaths(worksheet, { participants, groupId: work.moodleGroupId });
    return [{ work, isShared, addressee, ...delivery }];
  });
}

async function entriesByParticipant(assignmentId: string, worksheet: Worksheet, entries: Entry[]) {
  const links = await db()
    .select()
    .from(participants)
    .where(eq(participants.assignmentId, assignmentId));
  const enrolmentOf = new Map(links.map(({ number, enrolmentId }) => [number, enrolmentId]));
  const entryOf = new Map(entries.map((entry) => [entry.student.id, entry]));
  return worksheet.participants.map(({ number }) => ({
    number,
    entry: entryOf.get(enrolmentOf.get(number) ?? ""),
  }));
}

export type MoodleReport = Awaited<ReturnType<typeof exportMoodle>>["report"];

/** The filled worksheet, the feedback files, and what Moodle will do with each row. */
export async function exportMoodle(actor: Actor, input: z.output<typeof exportMoodleInput>) {
  const { assignment, course } = await requireAssignment(actor, input.assignmentId, "instructor");
  const worksheet = await storedWorksheet(db(), assignment.id);
  if (!worksheet) {
    throw new UserError(
      `Import Moodle's grading worksheet for ${assignment.name} first: the export fills it in.`,
    );
  }
  await recordExport(actor, assignment);
  const current = await withCurrentVersion(db(), assignment);
  const entries = await loadEntries(current);
  const listed = await entriesByParticipant(assignment.id, worksheet, entries);
  const max = sumOfMax(current.version.questions);
  const marks = new Map(listed.map(({ number, entry }) => [number, markOf(entry, max)]));
  const { csv, rows, notes } = fillWorksheet(worksheet, marks, input);
  const feedback = planFeedback(
    worksheet,
    listed.flatMap(({ number, entry }) =>
      entry?.work ? [{ number, name: entry.student.name, work: entry.work }] : [],
    ),
  );

  async function* feedbackFiles(): AsyncGenerator<NamedBytes> {
    for (const { work, isShared, addressee, paths } of feedback) {
      const page = await composeFeedback(course, current, work, addressee);
      const html = await renderFeedbackFile({ ...page, isBeforeSteps: isShared });
      for (const path of paths) yield { path, bytes: new TextEncoder().encode(html) };
    }
  }

  const inWorksheet = new Set(listed.map(({ entry }) => entry));
  const leftOut = entries.filter((entry) => entry.work && !inWorksheet.has(entry));
  const warnings = [
    ...leftOut.map(({ student }) => `${student.name} has work here but no row in the worksheet.`),
    ...feedback.flatMap(({ addressee, problem }) => (problem ? `${addressee}: ${problem}` : [])),
  ];
  const report = {
    rows,
    notes: [...notes, ...warnings],
    maxGrade: worksheet.maxGrade,
    feedbackFiles: feedback.flatMap(({ paths }) => paths).length,
  };
  return { name: assignment.name, csv, feedbackFiles: feedbackFiles(), report };
}

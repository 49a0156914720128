import { z } from "zod";
import { db } from "@/db/client";
import { commitOrRehearse } from "@/db/rehearse";
import { loadSource } from "@/lib/assignments/load-source";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { type Enrolment, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isAnonymous, openRoster } from "@/lib/courses/roster";
import { findUploads, uploadIdsSchema } from "@/lib/courses/uploads";
import { queueRuns } from "@/lib/grading/runs";
import { enrolGradebook } from "@/lib/lms/canvas/enrol-gradebook";
import { openDownload } from "@/lib/lms/canvas/place-download";
import { knownUsers, storedGradebook } from "@/lib/lms/canvas/stored";
import {
  type EnrolledParticipant,
  enrolParticipants,
  storedWorksheet,
} from "@/lib/lms/enrol-participants";
import { changeOfAssignment, changesOfPerson } from "@/lib/lms/worksheet-notes";
import { fromWallClock } from "@/lib/text/time";
import { type Bundle, splitIntoBundles } from "./bundles";
import { checkReadable } from "./check-readable";
import { choiceSchema, type Listed, matchingContext, type Owners, ownersOf } from "./match-bundles";
import { type Recorded, recordAttempts, type Work } from "./record-attempts";
import { sortUploads } from "./sort-uploads";
import { submittedAtOf } from "./submitted-at";

export const importSubmissionsInput = z.object({
  assignmentId: z.uuid(),
  uploadIds: uploadIdsSchema,
  /** By the label of a line of the preview. */
  choices: z.record(z.string(), choiceSchema).default({}),
  /** From a participant number, or a row of Canvas's gradebook, to the student on the roster who that is. */
  links: z.record(z.string(), z.uuid()).default({}),
  preview: z.boolean(),
  autograde: z.boolean(),
});

export type ImportLine = {
  label: string;
  files: string[];
  students: string[];
  outcome: Recorded["outcome"] | "unmatched" | "skipped";
  reason?: string;
  /** It is imported all the same, and waits for a person. */
  unreadable?: string;
  marks?: Recorded["marks"];
  draft: boolean;
  /** Canvas calls it late, without saying by how much. */
  late?: boolean;
  /** It is imported, but perhaps not for everybody whose it is. */
  caution?: string;
  /** Its name could be the username of a student who is not on the roster yet. */
  canEnrol: boolean;
};

const UNTIMED =
  "Canvas's zip says which work was late, but not when it was handed in, so no late penalty is taken here. Leave that to Canvas's late policy, adjust those marks by hand, or connect the course to Canvas and fetch the work.";

const OLD_TIMES =
  "Moodle's zip has no times, so lateness is judged by the worksheet that was imported before. If anybody has handed in since, import a fresh worksheet together with the zip.";

const describe = ({ name, email, username }: Enrolment): string =>
  [...new Set([name, email ?? username ?? name])].join(", ");

async function toWork(bundle: Bundle, owners: Owners, timeZone: string): Promise<Work> {
  const { students, rows, ...address } = owners;
  const [row] = rows;
  return {
    enrolmentIds: students.map(({ id }) => id),
    files: bundle.files,
    submittedAt: row?.submittedAt
      ? fromWallClock(row.submittedAt, timeZone)
      : await submittedAtOf(bundle),
    draft: row?.draft,
    ...address,
  };
}

/** The people whom staff can pick, and the participants who were not on the roster. */
function describePeople(stored: Enrolment[], participants: Listed[]) {
  const inWorksheet = new Set(
    participants.filter(({ isNew }) => !isNew).map(({ student }) => student.id),
  );
  const others = stored.filter(
    (person) => person.role === "student" && !isAnonymous(person) && !inWorksheet.has(person.id),
  );
  const option = (value: string, person: Enrolment) => ({ value, label: describe(person) });
  const byLabel = (a: { label: string }, b: { label: string }) => a.label.localeCompare(b.label);
  return {
    candidates: [
      ...participants.map(({ number, student }) => option(`participant:${number}`, student)),
      ...others.map((person) => option(`student:${person.id}`, person)),
    ].sort(byLabel),
    notInWorksheet: others.map((person) => option(person.id, person)).sort(byLabel),
    newStudents: participants
      .filter(({ isNew }) => isNew)
      .map(({ number, name, email }) => ({
        number,
        label: [name ?? `Participant ${number}`, email].filter(Boolean).join(", "),
      })),
  };
}

export type ImportReport = Awaited<ReturnType<typeof importSubmissions>>;

/** Imports a class's work and its worksheet or gradebook, together or apart, in one transaction. */
export async function importSubmissions(
  actor: Actor,
  input: z.output<typeof importSubmissionsInput>,
) {
  const { assignment, course } = await requireAssignment(actor, input.assignmentId, "instructor");
  const current = await withCurrentVersion(db(), assignment);
  const source = await loadSource(current.version);
  const dropped = await sortUploads(await findUploads(course.id, input.uploadIds));
  const stored = await storedWorksheet(db(), assignment.id);
  const worksheet = dropped.canvas ? undefined : (dropped.worksheet ?? stored);
  const { gradebook } = dropped.canvas ?? (await storedGradebook(db(), course.id)) ?? {};
  const notebookNames = source.notebooks.map(({ path }) => path);
  const bundles = splitIntoBundles(
    dropped.files,
    { name: assignment.name, notebookNames },
    worksheet,
    await knownUsers(db(), course.id, gradebook),
  );
  const isCanvas = bundles.some(({ canvas }) => canvas);
  const faults = new Map<Bundle, string | undefined>();
  for (const bundle of bundles) faults.set(bundle, await checkReadable(source, bundle.files));
  const choices = new Map(Object.entries(input.choices));

  return commitOrRehearse(input.preview, async (tx) => {
    const roster = await openRoster(tx, course.id);
    const participants = worksheet
      ? await enrolParticipants(tx, roster, assignment.id, worksheet, input.links)
      : new Map<number, EnrolledParticipant>();
    const listed = dropped.canvas
      ? await enrolGradebook(tx, roster, course.id, dropped.canvas.gradebook, input.links)
      : participants;
    const context = matchingContext(roster, listed);
    const download = isCanvas ? await openDownload(tx, roster, assignment) : undefined;
    const lines: ImportLine[] = [];
    const matched: { line: ImportLine; work: Work }[] = [];
    const claimedBy = new Map<string, string>();

    for (const bundle of bundles) {
      const { label, canvas } = bundle;
      const isPretend = canvas?.userId && canvas.userId === gradebook?.testStudentId;
      const choice = choices.get(label) ?? (isPretend ? "skip" : undefined);
      const named = ownersOf(bundle, choice, context);
      const { caution, ...owners }: Owners & { caution?: string } =
        canvas && download && choice !== "skip"
          ? download.ownersOf(canvas, named.students[0])
          : named;
      const line: ImportLine = {
        label,
        files: bundle.files.map(({ path }) => path),
        students: owners.students.map(describe),
        outcome: choice === "skip" ? "skipped" : "unmatched",
        unreadable: faults.get(bundle),
        draft: owners.rows.some(({ draft }) => draft),
        canEnrol: bundle.owner !== undefined,
        ...(canvas && { late: canvas.isLate, caution }),
      };
      lines.push(line);
      const twice = owners.students.find(({ id }) => claimedBy.has(id));
      if (twice) {
        line.reason = `${claimedBy.get(twice.id)} is ${twice.name}'s too. Skip one of the two.`;
      } else if (canvas && download?.isOutOfDate(canvas, owners.students)) {
        line.outcome = "older";
      } else if (owners.students.length > 0) {
        if (canvas) download?.remember(bundle, canvas, owners.students);
        for (const { id } of owners.students) claimedBy.set(id, label);
        matched.push({ line, work: await toWork(bundle, owners, course.timeZone) });
      } else if (line.outcome === "unmatched") {
        line.reason = bundle.problem ?? "No single student on the roster goes by this name.";
      } else if (isPretend) {
        line.reason = "This is Canvas's test student.";
      }
    }

    await roster.save();
    await download?.save();
    const isMoodle = bundles.some(({ moodle }) => moodle);
    const origin = isMoodle ? "moodle" : isCanvas ? "canvas" : "upload";
    const batch = matched.map(({ work }) => work);
    const recorded = await recordAttempts(tx, assignment.id, batch, origin);
    for (const [index, { line }] of matched.entries()) {
      line.outcome = recorded[index]?.outcome ?? line.outcome;
      line.reason = recorded[index]?.reason;
      line.marks = recorded[index]?.marks;
    }
    const imported = recorded.flatMap(({ submissionId }) => submissionId ?? []);
    if (input.autograde) await queueRuns(tx, current, imported);
    const hasOldTimes = isMoodle && !dropped.worksheet && imported.length > 0;
    return {
      lines,
      notes: [
        ...changeOfAssignment(stored, dropped.worksheet),
        ...changesOfPerson([...participants.values()]),
        ...((dropped.worksheet ?? dropped.canvas)?.notes ?? []),
        ...(lines.some(({ late }) => late) ? [UNTIMED] : []),
        ...(hasOldTimes && (assignment.penalty || assignment.cutoffAt) ? [OLD_TIMES] : []),
      ],
      worksheetRows: dropped.worksheet?.participants.length ?? null,
      ...(dropped.canvas && { gradebookRows: dropped.canvas.gradebook.students.length }),
      ...describePeople(roster.stored, [...listed.values()]),
    };
  });
}

import type { GradeRow } from "@/lib/integrations/grades-table";
import type { LmsStudent, OutgoingGrade } from "@/lib/integrations/lms/types";
import { scale } from "@/lib/integrations/moodle/export";
import type { Counterpart, Watch } from "../counterpart";
import { pairStudents } from "../pair-students";
import { writeComment } from "./comment";
import { maxGradeOf } from "./lines";
import { allowingUnseen } from "./plan";
import { type Delivered, readBack, revealAll, unlessRefused } from "./read-back";
import { gradeIn, type PostInput, type PostLine, type PostReport } from "./types";

type Site = Pick<Counterpart, "name" | "open"> & { students: LmsStudent[] };
type Input = Omit<PostInput, "assignmentId" | "enrolmentIds">;

function lineOf({ student, mark, max }: GradeRow, maxGrade: number): PostLine {
  const who = { enrolmentId: "", name: student, handle: student };
  const blank = { ...who, total: mark, grade: null, parts: [], doubts: [] };
  if (mark === null) return { ...blank, outcome: "skipped", notes: ["The table has no mark."] };
  const { grade, reason } = max ? scale(mark, max, maxGrade) : { grade: mark, reason: null };
  return { ...blank, outcome: "not_reached", grade, notes: reason ? [reason] : [] };
}

async function postOne(site: Site, line: PostLine, outgoing: OutgoingGrade, input: Input) {
  const { name, open } = site;
  const end = (outcome: PostLine["outcome"], ...notes: string[]) =>
    void Object.assign(line, { outcome, notes: [...notes, ...line.notes] });
  const { held, differs } = await allowingUnseen(open, outgoing, await open.checkGrade(outgoing));
  if (!held) return end("refused", `Not among this assignment's students in ${name}.`);
  Object.assign(line, { previous: gradeIn(held), hidden: held.hidden });
  if (differs.length === 0) return end("unchanged");
  if (held.refusal) return end("refused", held.refusal);
  line.parts = differs;
  if (outgoing.replacesUnseen || (differs.includes("grade") && line.previous !== null)) {
    line.doubts.push("edited");
    const note = `${name} holds a grade or feedback that this would replace.`;
    if (input.despite?.edited !== "all") return end("held", note);
  }
  if (input.dryRun) return end("ready");
  await open.sendGrade(outgoing);
  await readBack(site, line, outgoing, input.reveal);
}

/** Posts marks that are in a table rather than in a course, so nothing is known of earlier posts. */
export async function postTable(
  site: Site,
  rows: GradeRow[],
  input: Input,
  { progress }: Watch<PostReport>,
): Promise<PostReport> {
  const maxGrade = maxGradeOf(site);
  const all = rows.map((row) => ({ row, username: row.student, line: lineOf(row, maxGrade) }));
  const { pairs } = pairStudents(all, site.students);
  const lines = all.map(({ line }) => line);
  const notes = [...site.open.assignment.cautions];
  const report = { dryRun: input.dryRun, max: rows[0]?.max ?? maxGrade, maxGrade, lines, notes };
  const delivered: Delivered[] = [];
  for (const [done, each] of all.entries()) {
    await progress?.(done, all.length, report);
    const { row, line } = each;
    const [{ grade }, userId] = [line, pairs.get(each)?.id];
    if (grade === null) continue;
    if (!userId) {
      Object.assign(line, { outcome: "refused", notes: [`Not one student of ${site.name}.`] });
      continue;
    }
    const comment =
      row.comment && input.comments !== false ? writeComment([], row.comment) : undefined;
    const file = input.files === false ? undefined : await input.pageOf?.(row.student);
    await unlessRefused(line, () => postOne(site, line, { userId, grade, comment, file }, input));
    if (["posted", "unchanged"].includes(line.outcome)) {
      delivered.push({ line, outgoing: { userId, grade } });
    }
  }
  if (input.reveal && !input.dryRun) notes.push(...(await revealAll(site, delivered)));
  return report;
}

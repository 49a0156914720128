import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { carriedMarks, marks } from "@/db/schema";
import { loadVeil } from "@/lib/anonymity/load-veil";
import { DOUBTS } from "@/lib/answers/carrying";
import { isStudents } from "@/lib/answers/cells";
import { excerptsOf } from "@/lib/answers/excerpt";
import { moveNotes } from "@/lib/answers/move-notes";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadAutoPoints } from "@/lib/grading/assessments";
import { savedMarkOf, scoringOf } from "@/lib/grading/saved-mark";
import type { AnswerId } from "@/lib/groups/load-groups";
import { mapWork } from "@/lib/groups/stored-work";
import type { Judgement } from "@/lib/marks/judgement";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { tickedItems } from "@/lib/marks/rubric";
import { renderMarkdown } from "@/lib/render/markdown";
import { type Blueprints, loadBlueprints } from "@/lib/submissions/blueprints";
import type { TranscriptNotebook } from "@/lib/submissions/transcript";

/** One answer as text or, without a question, all that the student wrote. */
function textOf(notebooks: TranscriptNotebook[], { byPath }: Blueprints, questionId?: string) {
  const cells = notebooks.flatMap(({ path, cells }) => {
    const blueprint = byPath.get(path);
    if (!questionId || !blueprint) return cells.filter(isStudents);
    const excerpts = excerptsOf(blueprint, cells);
    return excerpts.find(({ plan }) => plan.question.id === questionId)?.work ?? [];
  });
  return cells.map(({ source }) => source).join("\n\n");
}

export type Earlier = NonNullable<Awaited<ReturnType<typeof getEarlierMark>>>;

/** The mark that an earlier attempt had, where it was not carried over, and what has changed. */
export async function getEarlierMark(actor: Actor, { submissionId, questionId }: AnswerId) {
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const isAsked = current.version.questions.some(({ id }) => id === questionId);
  if (!isAsked && questionId !== WHOLE_SUBMISSION) return null;
  const [found] = await db()
    .select({ mark: marks, doubt: carriedMarks.doubt })
    .from(carriedMarks)
    .innerJoin(
      marks,
      and(eq(marks.submissionId, carriedMarks.fromSubmissionId), eq(marks.questionId, questionId)),
    )
    .where(
      and(eq(carriedMarks.submissionId, submissionId), eq(carriedMarks.questionId, questionId)),
    );
  if (!found?.doubt) return null;

  const earlierId = found.mark.submissionId;
  const blueprints = await loadBlueprints(current.version);
  const [from = [], to = []] = await mapWork(
    current,
    [earlierId, submissionId],
    ({ notebooks }) => notebooks,
  );
  const showsAll = found.doubt === "code" || found.doubt === "notes";
  async function shown(id: string, notebooks: TranscriptNotebook[]): Promise<string> {
    const veil = await loadVeil(actor, current, id);
    const veiled = notebooks.map((notebook) => ({
      ...notebook,
      cells: veil.cells(notebook.cells),
    }));
    return textOf(veiled, blueprints, showsAll ? undefined : questionId);
  }
  const scoring = scoringOf(current, questionId);
  const auto = (await loadAutoPoints(db(), current, questionId, [earlierId])).get(earlierId);
  const { points, ticks, comment, notes, markerName } = savedMarkOf(found.mark, scoring, auto);
  const items = scoring.rubric ? tickedItems(scoring.rubric, ticks) : [];
  const said = [
    comment,
    ...items.map(({ label }) => `- ${label}`),
    ...notes.map(({ text }) => text),
  ];
  const judgement: Judgement = {
    points,
    ticks,
    comment,
    notes: moveNotes(notes, from, to),
    flag: null,
  };
  return {
    ...{ reason: DOUBTS[found.doubt], points, max: scoring.max, markerName },
    /** The comment, the rubric's items and the comments on cells. */
    html: renderMarkdown(said.filter(Boolean).join("\n\n")),
    before: await shown(earlierId, from),
    after: await shown(submissionId, to),
    /** The same mark for this attempt, with the notes that still fit. */
    judgement,
  };
}

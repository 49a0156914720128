import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { marks, submissions, users } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { EMPTY_RUBRIC, liveItems, rubricOf } from "@/lib/marks/rubric";
import { renderMarkdown } from "@/lib/render/markdown";
import { loadQuestion, type QuestionInput, studyOf } from "./load-class";
import { compareMarkers } from "./markers";

export type QuestionInsight = Awaited<ReturnType<typeof getQuestionInsight>>;
export type AnswerRow = QuestionInsight["answers"][number];
export type MarkerFigures = QuestionInsight["markers"][number];

async function loadMarks(assignmentId: string, questionId: string) {
  const { submissionId, ticks, markerId } = marks;
  const rows = await db()
    .select({ submissionId, ticks, markerId, markerName: users.name })
    .from(marks)
    .innerJoin(submissions, eq(submissions.id, submissionId))
    .leftJoin(users, eq(users.id, markerId))
    .where(and(eq(submissions.assignmentId, assignmentId), eq(marks.questionId, questionId)));
  return new Map(rows.map((row) => [row.submissionId, row]));
}

/** One question's figures, rubric use and markers, and the answers that they are counted from. */
export async function getQuestionInsight(actor: Actor, input: QuestionInput) {
  const { current, pile, busy, question, column } = await loadQuestion(actor, input);
  const { figures, rest } = studyOf(pile)(question, column);
  const given = await loadMarks(input.assignmentId, question.id);
  const items = liveItems(rubricOf(current.assignment.rubrics, question.id) ?? EMPTY_RUBRIC);

  const answers = pile.map(({ id, name, summary }) => {
    const { points = null, manual = null, state = null } = summary.questions[column] ?? {};
    const byHand = points !== null && manual !== null;
    const mark = byHand ? given.get(id) : undefined;
    // By their places in `items`, as 2,000 answers would repeat the ids.
    const ticked = items.flatMap((item, at) => (mark?.ticks?.itemIds.includes(item.id) ? at : []));
    return { id, name, points, state, byHand, markerId: mark?.markerId ?? null, ticked };
  });

  const restMax = sumOfMax(current.version.questions.filter((_, at) => rest.others.includes(at)));
  const marked = answers.flatMap(({ markerId, points }, at) => {
    const total = rest.totals[at] ?? null;
    const share = total !== null && restMax > 0 ? total / restMax : null;
    return markerId && points !== null ? { markerId, points, rest: share } : [];
  });
  const names = new Map([...given.values()].map((mark) => [mark.markerId, mark.markerName]));
  return {
    ...figures,
    busy,
    answers,
    items: items.map(({ id, label, points }, at) => ({
      id,
      points,
      html: renderMarkdown(label),
      count: answers.filter(({ ticked }) => ticked.includes(at)).length,
    })),
    markers: compareMarkers(marked)
      .map((marker) => ({ ...marker, name: names.get(marker.id) ?? "" }))
      .sort((a, b) => a.name.localeCompare(b.name, "en")),
  };
}

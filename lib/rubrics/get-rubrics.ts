import { and, desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { assignments, versions } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { listCourses } from "@/lib/courses/list-courses";
import { liveItems, type Rubric, type RubricItem, rubricOf } from "@/lib/marks/rubric";
import { renderLabel } from "@/lib/render/label";
import type { Ticked } from "./rescoring";
import { loadTickedAnswers } from "./ticked-answers";

export type ShownItem = RubricItem & { labelHtml: string };
export type ShownRubric = Omit<Rubric, "items"> & { items: ShownItem[] };
/** By question id. */
export type ShownRubrics = Record<string, ShownRubric>;

export const showRubrics = (rubrics: Record<string, Rubric>): ShownRubrics =>
  Object.fromEntries(
    Object.entries(rubrics).map(([questionId, rubric]) => {
      const items = rubric.items.map((item) => ({ ...item, labelHtml: renderLabel(item.label) }));
      return [questionId, { ...rubric, items }];
    }),
  );

export async function getRubrics(actor: Actor, assignmentId: string): Promise<ShownRubrics> {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  return showRubrics(assignment.rubrics);
}

export type RubricUse = Awaited<ReturnType<typeof getRubricUse>>;

/** Enough to work out what an edit would do to the class, without saying whose answers they are. */
export async function getRubricUse(
  actor: Actor,
  input: { assignmentId: string; questionId: string },
) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const alike = new Map<string, Ticked & { count: number }>();
  for (const { ticks, auto, count } of await loadTickedAnswers(db(), current, input.questionId)) {
    const key = JSON.stringify([ticks, auto]);
    if (count > 0) alike.set(key, { ticks, auto, count: count + (alike.get(key)?.count ?? 0) });
  }
  return { released: assignment.feedbackReleasedAt !== null, answers: [...alike.values()] };
}

export type RubricSource = Awaited<ReturnType<typeof listRubricSources>>[number];

/** The rubrics that can be copied: this assignment's first, then this course's, then the newest. */
export async function listRubricSources(actor: Actor, assignmentId: string) {
  const { course } = await requireAssignment(actor, assignmentId, "marker");
  const taught = (await listCourses(actor)).filter(({ role }) => role !== "student");
  const titleOf = new Map(taught.map(({ id, title }) => [id, title]));
  const { id, courseId, name, rubrics, createdAt } = assignments;
  const found = await db()
    .selectDistinctOn([id], {
      id,
      courseId,
      name,
      rubrics,
      createdAt,
      questions: versions.questions,
    })
    .from(assignments)
    .innerJoin(versions, eq(versions.assignmentId, id))
    .where(and(isAmong(courseId, [...titleOf.keys()]), sql`${rubrics} <> '{}'`))
    .orderBy(id, desc(versions.number));
  const nearness = (row: (typeof found)[number]) =>
    Number(row.id === assignmentId) + Number(row.courseId === course.id);
  return found
    .toSorted((a, b) => nearness(b) - nearness(a) || b.createdAt.getTime() - a.createdAt.getTime())
    .flatMap((row) =>
      row.questions.flatMap(({ id: questionId, max }) => {
        const rubric = rubricOf(row.rubrics, questionId);
        const items = rubric ? liveItems(rubric).length : 0;
        const place = { course: titleOf.get(row.courseId) ?? "", assignment: row.name };
        return items > 0 ? { ...place, assignmentId: row.id, questionId, max, items } : [];
      }),
    );
}

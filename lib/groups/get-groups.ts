import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { marks, submissions } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadGroups, questionIdSchema } from "./load-groups";

export const getGroupsInput = z.object({
  assignmentId: z.uuid(),
  /** Left out or unknown, it is the first question that is marked by hand. */
  questionId: questionIdSchema.optional(),
});

async function loadCommented(assignmentId: string, questionId: string): Promise<Set<string>> {
  const rows = await db()
    .select({ id: submissions.id })
    .from(marks)
    .innerJoin(submissions, eq(submissions.id, marks.submissionId))
    .where(
      and(
        eq(submissions.assignmentId, assignmentId),
        eq(marks.questionId, questionId),
        ne(marks.comment, ""),
      ),
    );
  return new Set(rows.map(({ id }) => id));
}

type Loaded = Awaited<ReturnType<typeof loadGroups>>["groups"][number];

function describe({ key, kind, failure, members: listed }: Loaded, commented: Set<string>) {
  const members = listed.filter(({ pulledOut }) => !pulledOut);
  const [first, second] = members;
  if (!first || !second) return [];
  const points = members.flatMap(({ result }) => result.points ?? []);
  const isSeen = ({ id, result }: typeof first) => result.manual !== null || commented.has(id);
  return {
    ...{ key, kind, failure, memberIds: members.map(({ id }) => id) },
    unmarked: members.length - points.length,
    /** The different points that its members have, lowest first. */
    points: [...new Set(points)].sort((a, b) => a - b),
    commented: members.filter(({ id }) => commented.has(id)).length,
    /** A member that no marker has dealt with, and one that a marker has, where there are any. */
    nextId: (members.find((member) => !isSeen(member)) ?? first).id,
    exampleId: (members.find(isSeen) ?? first).id,
  };
}

export type QuestionGroups = Awaited<ReturnType<typeof getGroups>>;
export type GroupSummary = QuestionGroups["groups"][number];

/** One question's groups, largest first. */
export async function getGroups(actor: Actor, input: z.output<typeof getGroupsInput>) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const questions = current.version.questions.map(({ id, kind, max }) => ({ id, kind, max }));
  const question =
    questions.find(({ id }) => id === input.questionId) ??
    questions.find(({ kind }) => kind === "manual") ??
    questions[0];
  const [{ all, groups }, commented] = question
    ? await Promise.all([
        loadGroups(actor, current, question.id),
        loadCommented(assignment.id, question.id),
      ])
    : [{ all: [], groups: [] }, new Set<string>()];
  return {
    questions,
    question: question ?? null,
    answers: all.length,
    groups: groups
      .flatMap((group) => describe(group, commented))
      .sort((a, b) => b.memberIds.length - a.memberIds.length),
    pulledOut: groups.flatMap(({ kind, members }) =>
      members.flatMap(({ id, name, pulledOut }) => (pulledOut ? { id, name, kind } : [])),
    ),
  };
}

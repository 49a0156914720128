import { and, eq } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import { db, type Queryable } from "@/db/client";
import { type Role, versions } from "@/db/schema";
import { loadSource } from "@/lib/assignments/load-source";
import { type Version, withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment, requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { quizOf } from "@/lib/dialects/quiz/parse";
import type { Quiz, QuizQuestion } from "@/lib/dialects/quiz/types";
import { isQuiz } from "@/lib/dialects/reading";
import { UserError } from "@/lib/errors";
import { shared } from "@/lib/process-wide";

export type StoredQuestion = QuizQuestion & { id: string };

/** One version of a quiz. It holds the key, and must never be sent to a student. */
export type StoredQuiz = Omit<Quiz, "questions"> & {
  version: Version;
  path: string;
  questions: StoredQuestion[];
};

const notAQuiz = () => new UserError("This assignment is not a quiz.", "not_found");

async function read(version: Version): Promise<StoredQuiz> {
  const [source] = isQuiz(version) ? (await loadSource(version)).notebooks : [];
  if (!source) throw notAQuiz();
  const { title, text, questions } = quizOf(source.notebook);
  const identified = questions.flatMap((question, at) => {
    const id = version.questions[at]?.id;
    return id === undefined ? [] : { ...question, id };
  });
  return { version, path: source.path, title, text, questions: identified };
}

const recent = shared("quizzes", () => new LRUCache<string, StoredQuiz>({ max: 24 }));

/** Callers share the result, and must not change it. */
export async function loadQuiz(version: Version): Promise<StoredQuiz> {
  const quiz = recent.get(version.id) ?? (await read(version));
  recent.set(version.id, quiz);
  return quiz;
}

/** A student may still be reading, or may have answered, a version before the current one. */
export async function loadQuizOf(from: Queryable, assignmentId: string, versionId: string) {
  const known = recent.get(versionId);
  if (known?.version.assignmentId === assignmentId) return known;
  const [version] = await from
    .select()
    .from(versions)
    .where(and(eq(versions.id, versionId), eq(versions.assignmentId, assignmentId)));
  if (!version) throw notFound("version");
  return loadQuiz(version);
}

export async function requireQuiz(actor: Actor, assignmentId: string, least: Role) {
  const standing = await requireAssignment(actor, assignmentId, least);
  const { version } = await withCurrentVersion(db(), standing.assignment);
  return { ...standing, quiz: await loadQuiz(version) };
}

export type Whose = { assignmentId: string; enrolmentId: string };

/** Staff neither read nor write a student's answers before they are handed in. */
export async function requireOwnQuiz(actor: Actor, { assignmentId, enrolmentId }: Whose) {
  const { enrolment } = await requireEnrolment(actor, enrolmentId, "student");
  const found = await requireQuiz(actor, assignmentId, "student");
  if (found.ownEnrolmentId !== enrolment.id || found.role !== "student") throw notFound("quiz");
  return found;
}

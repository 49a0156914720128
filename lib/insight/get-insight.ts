import type { Actor } from "@/lib/auth/actor";
import { loadClass, studyOf } from "./load-class";

export type Insight = Awaited<ReturnType<typeof getInsight>>;
export type QuestionFigures = Insight["questions"][number];

/** How the class did on each question. */
export async function getInsight(actor: Actor, assignmentId: string) {
  const { current, pile, busy } = await loadClass(actor, assignmentId);
  const study = studyOf(pile);
  return {
    submissions: pile.length,
    busy,
    questions: current.version.questions.map((question, at) => study(question, at).figures),
  };
}

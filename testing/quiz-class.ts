import { randomUUID } from "node:crypto";
import { only } from "@/db/rows";
import { getOwnQuiz } from "@/lib/quizzes/get-own-quiz";
import { handInQuiz } from "@/lib/quizzes/hand-in";
import { setQuizOpen } from "@/lib/quizzes/open-quiz";
import { saveAnswers } from "@/lib/quizzes/save-answers";
import type { SheetQuestion } from "@/lib/quizzes/sheet";
import { questionsOf } from "@/lib/quizzes/words";
import { newAssignment } from "./course";
import type { Files } from "./course-files";

export const textIn = ({ html }: { html: string }): string => html.replace(/<[^>]+>/g, "").trim();

/** A text for a written question, or else the texts of the choices to tick. */
export const answerOf = ({ choices }: SheetQuestion, given: string | string[]) => ({
  written: typeof given === "string" ? given : "",
  chosen: (typeof given === "string" ? [] : given).map(
    (text) => only(choices.filter((choice) => textIn(choice) === text)).id,
  ),
});

/** A quiz named `hw` in a new course, which is not open yet. */
export async function newQuiz(files: Files) {
  const hw = await newAssignment(files);
  const { assignmentId, instructor } = hw;

  async function student(name: string) {
    const actor = await hw.join(name);
    const whose = { assignmentId, enrolmentId: actor.enrolmentId };
    const load = () => getOwnQuiz(actor, whose);

    /** One page load, which knows only what it has been sent. */
    async function openTab() {
      let { sheet, state, versionId } = await load();
      const questions = sheet ? questionsOf(sheet) : [];
      async function answer(questionId: string, given: string | string[]) {
        const question = only(questions.filter(({ id }) => id === questionId));
        const replaces = [state.answers[questionId]?.stamp ?? []].flat();
        const edit = { questionId, versionId, replaces, stamp: randomUUID() };
        const edits = [{ ...edit, ...answerOf(question, given) }];
        state = await saveAnswers(actor, { ...whose, versionId, edits });
        return state;
      }
      function handIn() {
        const stamps = Object.entries(state.answers).map(([id, { stamp }]) => [id, stamp]);
        return handInQuiz(actor, { ...whose, versionId, seen: Object.fromEntries(stamps) });
      }
      return { questions, answer, handIn };
    }
    return { actor, whose, load, openTab };
  }

  return {
    ...{ ...hw, student },
    setOpen: (open: boolean) => setQuizOpen(instructor, { assignmentId, open }),
    pointsOf: async (name: string) =>
      Object.fromEntries((await hw.workOf(name)).questions.map(({ id, points }) => [id, points])),
  };
}

"use server";

import { enterPaper, enterPaperInput } from "@/lib/quizzes/enter-paper";
import { handInQuiz, handInQuizInput } from "@/lib/quizzes/hand-in";
import { setQuizOpen, setQuizOpenInput } from "@/lib/quizzes/open-quiz";
import { saveAnswers, saveAnswersInput } from "@/lib/quizzes/save-answers";
import { action } from "../_server/action";

export const setQuizOpenAction = action(setQuizOpenInput, setQuizOpen);
export const saveAnswersAction = action(saveAnswersInput, saveAnswers);
export const handInQuizAction = action(handInQuizInput, handInQuiz);
export const enterPaperAction = action(enterPaperInput, enterPaper);

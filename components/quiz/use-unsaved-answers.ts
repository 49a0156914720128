import { useState } from "react";
import { type Answer, NO_ANSWER } from "@/lib/quizzes/answer";

/** For a sheet that staff fill in, which is not saved as it goes. */
export function useUnsavedAnswers() {
  const [answers, setAnswers] = useState<Record<string, Answer>>({});
  return {
    answers,
    clear: () => setAnswers({}),
    answerTo: (id: string) => answers[id] ?? NO_ANSWER,
    onChange: (id: string, answer: Answer) => setAnswers((all) => ({ ...all, [id]: answer })),
  };
}

import { readFileSync } from "node:fs";
import { readQuiz } from "@/lib/notebook/quiz";

const example = (name: string) => readFileSync(`examples/quiz/source/tides/${name}`, "utf8");

export const EXAMPLE_QUIZ = { "tides.md": example("tides.md"), "gauge.svg": example("gauge.svg") };

/** A question from its heading and its choices, of which the right ones begin with `*`. */
export const asking = (heading: string, ...choices: string[]): string =>
  [
    `### ${heading}`,
    ...choices.map((text) => (text.startsWith("*") ? `- [x] ${text.slice(1)}` : `- [ ] ${text}`)),
    ...(choices.length === 0 ? ["- [t]"] : []),
  ].join("\n");

/** The questions begin on line 3. */
export const quizText = (...questions: string[]): string =>
  `# Quiz\n## Part\n${questions.join("\n\n")}\n`;

export const quizWith = (...questions: string[]) => readQuiz(quizText(...questions), "quiz.md");

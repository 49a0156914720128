import type { Question } from "./types";

export const ASSIGNMENT = "hw";

export const POINTS = { visible: 1, hidden: 2 };

export const testId = ({ name }: Question, kind: keyof typeof POINTS) => `${name}_${kind}`;

/** What each test is worth. */
export const pointsOf = (questions: Question[]): Record<string, number> =>
  Object.fromEntries(
    questions.flatMap((question) => [
      [testId(question, "visible"), POINTS.visible],
      [testId(question, "hidden"), POINTS.hidden],
    ]),
  );

export const definition = ({ name, parameters }: Question, body: string): string =>
  `def ${name}(${parameters}):\n${body.replace(/^/gm, "    ")}`;

export const withNames = (body: string, a: string, b: string): string =>
  body.replaceAll("$a", a).replaceAll("$b", b);

export const modelAnswer = ({ right }: Question): string => withNames(right[0], "result", "item");

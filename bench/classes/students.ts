import { definition, POINTS, testId, withNames } from "./questions";
import { type Random, seeded } from "./random";
import type { Assignment, Question, Student } from "./types";

/** Each entry is a tenth of all answers. */
const QUALITIES = [
  ...Array<"right">(6).fill("right"),
  "partly",
  "partly",
  "wrong",
  "unanswered",
] as const;

const RESULT_NAMES = ["out", "res", "answer", "found", "acc", "tmp", "work", "so_far", "final"];
const ITEM_NAMES = ["x", "v", "k", "each", "one", "cur", "elem", "this", "part"];

function attempt(question: Question, random: Random) {
  const quality = random.pick(QUALITIES);
  const marks = {
    [testId(question, "visible")]: quality === "right" || quality === "partly" ? POINTS.visible : 0,
    [testId(question, "hidden")]: quality === "right" ? POINTS.hidden : 0,
  };
  if (quality === "unanswered") return { marks };
  const template = random.pick(question[quality]);
  const body = withNames(template, random.pick(RESULT_NAMES), random.pick(ITEM_NAMES));
  return { marks, answer: definition(question, body) };
}

/** Marks follow from the kind of answer that was picked. Nothing is run to find them. */
export function inventStudents(assignment: Assignment, count: number, seed: string): Student[] {
  const random = seeded(seed);
  return Array.from({ length: count }, (_, index) => {
    const student: Student = {
      name: `student${String(index + 1).padStart(4, "0")}`,
      answers: new Map(),
      ownCell: assignment.ownCell(random, index + 1),
      marks: {},
    };
    for (const question of assignment.questions) {
      const { marks, answer } = attempt(question, random);
      Object.assign(student.marks, marks);
      if (answer) student.answers.set(question.name, answer);
    }
    return student;
  });
}

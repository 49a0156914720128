import { mograder } from "@/lib/dialects/mograder";
import { readMarimo, writeMarimo } from "@/lib/notebook/marimo";
import type { Notebook } from "@/lib/notebook/types";
import {
  cellText,
  edit,
  edited,
  hiddenTests,
  MARIMO_HEADER,
  marksCell,
  solution,
} from "@/testing/mograder";
import { ASSIGNMENT, definition, modelAnswer, pointsOf, testId } from "./questions";
import type { Assignment, BareCell, Course, Question, Student } from "./types";

const SCRIPT_BLOCK = '# /// script\n# dependencies = ["marimo", "mograder"]\n# ///\n\n';
const MAIN_GUARD = 'if __name__ == "__main__":\n    app.run()\n';

/** With one label and one condition for a key, mograder's gradebook and its documented rule agree. */
const check = (question: Question, kind: "visible" | "hidden") =>
  `check("${testId(question, kind)}: ${question.name}", [(${question[kind].join(" and ")}, "Wrong result")])`;

const checksOf = (question: Question) =>
  `${check(question, "visible")}\n${hiddenTests(check(question, "hidden"))}`;

const opening = ({ name }: Question) => `def ${name}(`;

const questionCells = (question: Question): string[] => [
  cellText(`mo.md("""\n## ${question.name}\n\n${question.prompt}\n""")`),
  cellText(definition(question, solution(modelAnswer(question))), `return (${question.name},)`),
  cellText(checksOf(question)),
];

const sourceOf = ({ title, questions }: Assignment): string =>
  [
    SCRIPT_BLOCK,
    MARIMO_HEADER,
    cellText(marksCell(JSON.stringify(pointsOf(questions))), "return check, mo"),
    cellText(`mo.md("# ${title}")`),
    ...questions.flatMap(questionCells),
    cellText('mo.md("Try something of your own below.")'),
    MAIN_GUARD,
  ].join("");

const workOf = (release: Notebook, questions: Question[], { answers, ownCell }: Student) =>
  edited(
    release,
    ...questions.flatMap((question) => {
      const answer = answers.get(question.name);
      return answer ? [edit.rewrite(opening(question), answer)] : [];
    }),
    edit.addAfter("of your own", ownCell),
  );

/** The prose and the marks table need marimo, so they are left out. */
const bareCells = (work: Notebook, questions: Question[], { ownCell }: Student): BareCell[] => [
  ...questions.flatMap((question) => [
    ...work.cells.filter(({ source }) => source.startsWith(opening(question))),
    { source: checksOf(question) },
  ]),
  { source: ownCell },
];

export function mograderCourse(assignment: Assignment, students: Student[]): Course {
  const { questions } = assignment;
  const source = sourceOf(assignment);
  const release = mograder.release(readMarimo(source, `${ASSIGNMENT}.py`), ASSIGNMENT);
  const course: Course = {
    files: {
      "mograder.toml": 'title = "Bench"\n',
      [`source/${ASSIGNMENT}/${ASSIGNMENT}.py`]: source,
    },
    cells: {},
  };
  for (const student of students) {
    const work = workOf(release, questions, student);
    course.files[`submitted/${ASSIGNMENT}/${student.name}.py`] = writeMarimo(work);
    course.cells[student.name] = bareCells(work, questions, student);
  }
  return course;
}

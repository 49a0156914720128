import { writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell, Notebook } from "@/lib/notebook/types";
import {
  addAfter,
  answerCell,
  code,
  hidden,
  lockedCell,
  notebookOf,
  prose,
  solution,
  submit,
  testCell,
  write,
} from "@/testing/nbgrader";
import { ASSIGNMENT, definition, modelAnswer, POINTS, pointsOf, testId } from "./questions";
import type { Assignment, BareCell, Course, Question, Student } from "./types";

const asserting = (conditions: string[]) => conditions.map((each) => `assert ${each}`).join("\n");

const questionCells = (question: Question): Cell[] => [
  prose(`${question.name}_prompt`, `## ${question.name}\n\n${question.prompt}`),
  answerCell(question.name, definition(question, solution(modelAnswer(question)))),
  testCell(testId(question, "visible"), POINTS.visible, asserting(question.visible)),
  testCell(testId(question, "hidden"), POINTS.hidden, hidden(asserting(question.hidden))),
];

const sourceOf = ({ title, setup, questions }: Assignment): Notebook =>
  notebookOf([
    prose("title", `# ${title}`),
    ...setup.map((source, index) => lockedCell(code(`setup_${index}`, source))),
    ...questions.flatMap(questionCells),
    prose("explore", "## Explore\n\nTry something of your own below."),
  ]);

const workOf = (source: Notebook, { answers, ownCell }: Student): Notebook =>
  submit(
    source,
    ...[...answers].map(([name, answer]) => write(name, answer)),
    addAfter("explore", code("own", ownCell)),
  );

/** Each student hands in the data files too, as `nbgrader submit` does. */
export function nbgraderCourse(assignment: Assignment, students: Student[]): Course {
  const source = sourceOf(assignment);
  const points = pointsOf(assignment.questions);
  const tests = source.cells.filter(({ id }) => id in points);
  function bare({ id, source }: Cell): BareCell {
    const test = tests.find((each) => each.id === id);
    return test ? { source: test.source, test: id } : { source };
  }

  const course: Course = {
    files: { "nbgrader_config.py": 'c = get_config()\nc.CourseDirectory.course_id = "bench"\n' },
    cells: {},
  };
  function addFolder(folder: string, notebook: Notebook, others: Record<string, string> = {}) {
    const files = { [`${ASSIGNMENT}.ipynb`]: writeIpynb(notebook), ...assignment.files, ...others };
    for (const [name, text] of Object.entries(files)) {
      course.files[`${folder}/${ASSIGNMENT}/${name}`] = text;
    }
  }
  addFolder("source", source);
  for (const student of students) {
    const work = workOf(source, student);
    addFolder(`submitted/${student.name}`, work, { "timestamp.txt": "2025-03-04 12:00:00 UTC" });
    course.cells[student.name] = work.cells.filter(({ type }) => type === "code").map(bare);
  }
  return course;
}

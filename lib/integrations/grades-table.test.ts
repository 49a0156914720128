import { expect, test } from "vitest";
import { readGradesTable } from "./grades-table";

const read = async (text: string) => (await readGradesTable(Buffer.from(text), "grades.csv")).rows;

test("a title is passed over, and a guess at the encoding is told", async () => {
  const bytes = Buffer.from("Week 1,,\nstudent,mark,feedback\nada,7,Très bien", "latin1");
  const { rows, notes } = await readGradesTable(bytes, "grades.csv");
  expect([rows[0]?.comment, notes.length]).toEqual(["Très bien", 1]);
});

test("mograder's table gives the penalised mark, even a zero", async () => {
  const table =
    '\uFEFFstudent,mark,penalised_mark,feedback\r\nada,80,0,"Late,\nbut good"\r\nbo,,,\r\n';
  expect(await read(table)).toEqual([
    { student: "ada", mark: 0, max: null, comment: "Late,\nbut good" },
    { student: "bo", mark: null, max: null, comment: "" },
  ]);
});

test("ours gives the total, not a question called mark", async () => {
  expect(await read("student;total;max;mark\nada;7,5;10;1")).toEqual([
    { student: "ada", mark: 7.5, max: 10, comment: "" },
  ]);
});

test.each([
  ["name,mark\nada,1", "needs the columns"],
  ["student,mark\nada,B+", "row 2: its mark is not a number"],
  ["student,mark\nada,1\nAda,2", "row 3: Ada has an earlier row"],
  ["student,mark\n,1", "row 2: it names no student"],
  ["student,total,max\nada,1,0", "row 2: its max must be above 0"],
])("%j is refused", (table, message) => expect(read(table)).rejects.toThrow(message));

import { writeIpynb } from "@/lib/notebook/ipynb";
import { answered } from "./course-files";
import {
  answerCell,
  code,
  lines,
  manualCell,
  notebookOf,
  prose,
  solution,
  testCell,
  write,
} from "./nbgrader";

/** A student of whom nothing can turn up in a page by chance. */
const student = (first: string, last: string, n: number) => ({
  name: `${first} ${last}`,
  email: `qz${n}post@example.edu`,
  username: `wj${n}login`,
  studentNumber: `8675309${n}`,
  section: `Xylo${n}lab`,
  file: `kumquat${n}final`,
  /** For `why`, out of 10. Their total ends in the same way. */
  mark: Number(`6.${n}3719`),
});

export const SECRET_CLASS = [
  student("Zorvina", "Quaxley", 1),
  student("Thaddix", "Umberwick", 2),
  student("Pyrellia", "Voskuijl", 3),
  student("Okwendo", "Jarlsgaard", 4),
  student("Nimuetta", "Hexworthy", 5),
  student("Belthorn", "Ixtapan", 6),
] as const;

export type SecretStudent = (typeof SECRET_CLASS)[number];

/** All the words that would give them away. */
export const cluesTo = ({ name, email, username, studentNumber, section, file }: SecretStudent) => [
  ...name.split(" "),
  ...[email, username, studentNumber, section, file],
];

export const foundIn = (text: string, clues: string[]): string[] => {
  const lower = text.toLowerCase();
  return clues.filter((clue) => lower.includes(clue.toLowerCase()));
};

export const SECRET_ROSTER = lines(
  "Name,Email,Username,Student number,Section",
  ...SECRET_CLASS.map((s) => [s.name, s.email, s.username, s.studentNumber, s.section].join()),
);

const SIGNED = notebookOf([
  prose("title", "# Tides\nWhy are there two a day?\nAnswer in a sentence."),
  code("header", lines('NAME = ""', 'COLLABORATORS = ""')),
  answerCell("peak", lines("def peak(xs):", solution("return max(xs)", "    "))),
  testCell("peak-test", 1, "assert peak([1, 3]) == 3"),
  manualCell(prose("why", "The Moon raises a bulge on each side."), 10),
]);

export const SIGNED_SOURCE = { "hw.ipynb": writeIpynb(SIGNED) };

/** A notebook whose author signs the header, the prose, the output and the error of a test. */
export const signedBy = (
  { name, email, username, studentNumber, file }: SecretStudent,
  more = "",
) =>
  answered(
    SIGNED,
    write("header", lines(`NAME = "${name}"`, 'COLLABORATORS = ""', "print(NAME)")),
    write("peak", lines("def peak(xs):", `    raise OSError("/home/${username}/${file}.ipynb")`)),
    write("why", `Two bulges.${more}\n\n${name}, ${email}, ${studentNumber}`),
  );

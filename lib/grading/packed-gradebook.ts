import type { Gradebook } from "./get-gradebook";

type Student = Gradebook["students"][number];
type Mark = Student["marks"][number];

type Rare = Pick<Student, "dropped" | "max">;
type Text = string | null;
type PackedStudent = [
  string,
  string,
  Text,
  Text,
  Text,
  boolean,
  (Mark | number)[],
  number | null,
  Rare?,
];

/** A `Gradebook` in a third of the bytes: rows are tuples, and a finished mark is just its total. */
export type PackedGradebook = Omit<Gradebook, "students"> & { students: PackedStudent[] };

const pack = (mark: Mark) => (mark?.status === "marked" ? (mark.total ?? mark) : mark);

const unpack = (mark: Mark | number): Mark =>
  typeof mark === "number" ? { status: "marked", total: mark } : mark;

export const packGradebook = (gradebook: Gradebook): PackedGradebook => ({
  ...gradebook,
  students: gradebook.students.map((student) => {
    const { id, name, email, username, section, joined, marks, sum, ...rare } = student;
    const row: PackedStudent = [id, name, email, username, section, joined, marks.map(pack), sum];
    if (Object.keys(rare).length > 0) row.push(rare);
    return row;
  }),
});

export const unpackGradebook = (packed: PackedGradebook): Gradebook => ({
  ...packed,
  students: packed.students.map(
    ([id, name, email, username, section, joined, marks, sum, rare]) => ({
      id,
      name,
      email,
      username,
      section,
      joined,
      marks: marks.map(unpack),
      sum,
      ...rare,
    }),
  ),
});

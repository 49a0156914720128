import type { Gradebook } from "./get-gradebook";

type Student = Gradebook["students"][number];
type Mark = Student["marks"][number];

/** A `Gradebook` in a third of the bytes: a finished mark, as most are, is just its total. */
export type PackedGradebook = Omit<Gradebook, "students"> & {
  students: (Omit<Student, "marks"> & { marks: (Mark | number)[] })[];
};

const pack = (mark: Mark) => (mark?.status === "marked" ? (mark.total ?? mark) : mark);

const unpack = (mark: Mark | number): Mark =>
  typeof mark === "number" ? { status: "marked", total: mark } : mark;

export const packGradebook = (gradebook: Gradebook): PackedGradebook => ({
  ...gradebook,
  students: gradebook.students.map((student) => ({ ...student, marks: student.marks.map(pack) })),
});

export const unpackGradebook = (packed: PackedGradebook): Gradebook => ({
  ...packed,
  students: packed.students.map((student) => ({ ...student, marks: student.marks.map(unpack) })),
});

import type { SubmissionList, SubmissionRow } from "./list-submissions";

type Student = SubmissionRow["student"];
type Submission = NonNullable<SubmissionRow["submission"]>;
type Cell = Submission["questions"][number];
type Own = "id" | "submittedAt" | "auto" | "manual" | "total" | "questions";
/** What many submissions have in common. */
type Common = Omit<Submission, Own>;
type Mark = number | null;

type PackedStudent = [string, string, Student["email"], Student["section"], string];
type PackedSubmission = [string, string | null, Mark, Mark, Mark, common: number, cells: number[]];

/** A `SubmissionList` in a fifth of the bytes: rows are tuples, and what repeats is sent once. */
export type PackedList = Omit<SubmissionList, "rows"> & {
  commons: Common[];
  cells: Cell[];
  rows: [PackedStudent, PackedSubmission | null, SubmissionRow["grade"]?][];
};

function pool<T>(keyOf: (item: T) => unknown) {
  const items: T[] = [];
  const places = new Map<unknown, number>();
  function placeOf(item: T): number {
    const key = keyOf(item);
    const place = places.get(key) ?? items.push(item) - 1;
    places.set(key, place);
    return place;
  }
  return { items, placeOf };
}

export function packList({ rows, ...list }: SubmissionList): PackedList {
  const commons = pool<Common>(JSON.stringify);
  // Equal cells of a list are one object already.
  const cells = pool<Cell>((cell) => cell);
  function pack(submission: Submission): PackedSubmission {
    const { id, submittedAt, auto, manual, total, questions } = submission;
    const { attempt, draft, team, late, status, failure, repairs, unreadable, max } = submission;
    const common = { attempt, draft, team, late, status, failure, repairs, unreadable, max };
    const places = questions.map(cells.placeOf);
    return [id, submittedAt, auto, manual, total, commons.placeOf(common), places];
  }
  return {
    ...list,
    rows: rows.map(({ student: { id, name, email, section, handle }, submission, grade }) => {
      const student: PackedStudent = [id, name, email, section, handle];
      const work = submission && pack(submission);
      return grade ? [student, work, grade] : [student, work];
    }),
    commons: commons.items,
    cells: cells.items,
  };
}

function at<T>(items: T[], place: number): T {
  const item = items[place];
  if (item === undefined) throw new Error("The list of submissions is incomplete.");
  return item;
}

export function unpackList({ rows, commons, cells, ...list }: PackedList): SubmissionList {
  function unpack([id, submittedAt, auto, manual, total, common, places]: PackedSubmission) {
    const questions = places.map((place) => at(cells, place));
    return { id, submittedAt, auto, manual, total, questions, ...at(commons, common) };
  }
  return {
    ...list,
    rows: rows.map(([[id, name, email, section, handle], submission, grade]) => ({
      student: { id, name, email, section, handle },
      submission: submission && unpack(submission),
      ...(grade && { grade }),
    })),
  };
}

export const BASES = ["student", "section", "question"] as const;
export const MAX_WEIGHT = 100;

export type Marker = {
  /** Their enrolment. */
  id: string;
  /** Zero for one who gets no more, but keeps what was marked under an earlier allocation. */
  weight: number;
  /** Submissions, or by question answers, that this allocation has given them. */
  dealt: number;
};

export type Allocation = {
  by: (typeof BASES)[number];
  markers: Marker[];
  /** Whose each section or question is, so that late work joins the rest of it. */
  parts: { name: string; markerIds: string[]; pinned: boolean }[];
  questions: string[];
  /** By enrolment: for each of `questions`, a place in `markers`. */
  students: Record<string, (number | null)[]>;
};

/** What allocation needs to know of a submission. */
export type Paper = {
  id: string;
  authors: { id: string; section: string | null }[];
  /** The questions that wait for a person. */
  wanted: string[];
};

export function markerOf(
  { markers, questions, students }: Allocation,
  { authors }: Pick<Paper, "authors">,
  questionId: string,
): Marker | undefined {
  const column = questions.indexOf(questionId);
  for (const { id } of authors) {
    const place = students[id]?.[column];
    if (typeof place === "number") return markers[place];
  }
}

/** To every author, so that each takes the marker along to a newer attempt. */
export function give(allocation: Allocation, paper: Paper, questionId: string, marker: Marker) {
  const { markers, questions, students } = allocation;
  if (!questions.includes(questionId)) questions.push(questionId);
  for (const { id } of paper.authors) {
    const row = students[id] ?? [];
    row[questions.indexOf(questionId)] = markers.indexOf(marker);
    students[id] = row;
  }
}

/** The questions that wait for a person, and have no marker who still takes work. */
export const unallocatedIn = (allocation: Allocation, paper: Paper): string[] =>
  paper.wanted.filter((questionId) => !markerOf(allocation, paper, questionId)?.weight);

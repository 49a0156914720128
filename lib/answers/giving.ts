import {
  type Given,
  isSameMark,
  type Judgement,
  MAX_NOTES,
  type Note,
} from "@/lib/marks/judgement";

export const hasPoints = ({ points, ticks }: Given): boolean => points !== null || ticks !== null;

/** Whether a marker has said anything that a student would be told. */
export const saysAnything = (judgement: Judgement): boolean =>
  hasPoints(judgement) || judgement.comment.trim() !== "" || judgement.notes.length > 0;

/** `open` can take the mark and lose nothing; `different` would lose its points or its comment. */
export function standingOf(own: Judgement, given: Judgement): "same" | "open" | "different" {
  const [samePoints, sameComment] = [isSameMark(own, given), own.comment === given.comment];
  if ((hasPoints(own) && !samePoints) || (own.comment.trim() && !sameComment)) return "different";
  const hasNotes = given.notes.every(({ id, text }) =>
    own.notes.some((note) => note.id === id && note.text === text),
  );
  return samePoints && sameComment && hasNotes ? "same" : "open";
}

/** A member's judgement once it has its group's mark. It keeps its own flag and its own notes. */
export function withGroupMark(own: Judgement, given: Judgement, notes: Note[]): Judgement {
  const { points, ticks, comment } = given;
  const all = new Map([...own.notes, ...notes].map((note) => [note.id, note]));
  return { points, ticks, comment, notes: [...all.values()].slice(0, MAX_NOTES), flag: own.flag };
}

import { useState } from "react";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import type { Note } from "@/lib/marks/judgement";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { newId } from "../../data/new-id";
import { useAllDrafts, useEdits } from "../saving/drafts-context";

/** A note is saved as part of one question's mark. */
export type OwnedNote = Note & { questionId: string };

export type Spot = Pick<Note, "notebook" | "cellId" | "line">;

export type NoteBook = ReturnType<typeof useNotes>;

/** One submission's comments on cells and lines, with the one that is being written. */
export function useNotes({ submissionId, questions, overall }: MarkSheet) {
  const drafts = useAllDrafts();
  const { undo } = useEdits();
  const marks = [...questions, { id: WHOLE_SUBMISSION, max: 0, mark: overall }].map(
    ({ id, max, mark }) => {
      const target = { submissionId, questionId: id, max };
      return { target, mark, notes: (drafts.find(target, mark)?.typed ?? mark).notes };
    },
  );
  const stored = marks.flatMap(({ target: { questionId }, notes }) =>
    notes.map((note): OwnedNote => ({ ...note, questionId })),
  );
  const [opened, setOpened] = useState<{
    submissionId: string;
    note: OwnedNote;
    atPlace: boolean;
  }>();
  if (opened && opened.submissionId !== submissionId) setOpened(undefined);
  const markOf = (note: OwnedNote) =>
    marks.find(({ target }) => target.questionId === note.questionId);

  /** A note without text is not kept. */
  function write(owned: OwnedNote, field?: string): void {
    const { questionId: _, ...note } = owned;
    const { target, mark, notes } = markOf(owned) ?? {};
    if (!target || !mark || !notes) return;
    const isStored = notes.some(({ id }) => id === note.id);
    if (!isStored && note.text === "") return;
    const changed = isStored
      ? notes.map((each) => (each.id === note.id ? note : each))
      : [...notes, note];
    undo.edit(target, mark, { notes: changed.filter(({ text }) => text !== "") }, field);
  }

  const open = (note: OwnedNote, atPlace = false) => setOpened({ submissionId, note, atPlace });
  const isNew = opened && !stored.some(({ id }) => id === opened.note.id);
  return {
    all: isNew ? [...stored, { ...opened.note, text: "" }] : stored,
    openId: opened?.note.id,
    /** The editor opens on the choice of line rather than on the text. */
    opensAtPlace: opened?.atPlace ?? false,
    open,
    begin: (questionId: string, spot: Spot, atPlace = false) =>
      open({ ...spot, id: newId(), text: "", questionId }, atPlace),
    type: (note: OwnedNote, text: string) => write({ ...note, text }, note.id),
    moveTo(note: OwnedNote, spot: Spot): void {
      write({ ...note, ...spot }, note.id);
      open({ ...note, ...spot }, true);
    },
    remove(note: OwnedNote): void {
      write({ ...note, text: "" });
      setOpened(undefined);
    },
    close(note: OwnedNote): void {
      const target = markOf(note)?.target;
      if (target) undo.endTyping(target);
      setOpened((last) => (last?.note.id === note.id ? undefined : last));
    },
  };
}

import { useEffect, useRef } from "react";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import type { Place } from "../place";
import type { Target } from "../saving/drafts";
import { useEdits } from "../saving/drafts-context";
import { typedOf, usesRubric } from "../saving/typed";
import type { Moves } from "../use-moves";
import { leaveField, useShortcuts } from "./use-shortcuts";

type Desk = {
  sheet: MarkSheet | undefined;
  place: Place;
  moves: Moves;
  move: (change: Place) => void;
  goTo: (target: Target) => void;
};

const field = (selector: string) =>
  document.querySelector<HTMLElement>(`[aria-label=Marks] ${selector}`);

/** The keys that move between questions. Gives what Enter does in a mark's field. */
export function useDeskKeys({ sheet, place, moves, move, goTo }: Desk): () => void {
  const { drafts, undo } = useEdits();
  const { question } = place;
  const activeId = question ?? place.at;
  const questions = sheet?.questions ?? [];
  const index = questions.findIndex(({ id }) => id === activeId);

  // A marker who was typing points goes on typing them, unless the question has a rubric.
  const wantsField = useRef<string>(undefined);
  const here = `${sheet?.submissionId} ${activeId}`;
  useEffect(() => {
    if (moves.deadEnd) wantsField.current = undefined;
    if (!sheet || wantsField.current === undefined || wantsField.current === here) return;
    wantsField.current = undefined;
    field("[data-active] input[data-typed-mark]")?.focus();
  }, [sheet, here, moves.deadEnd]);

  /** A number that was refused is put right before the marker goes on. */
  function leave(keepTyping: boolean): boolean {
    const refused = field("[data-active] input[aria-invalid=true]");
    if (refused) refused.focus();
    else leaveField();
    wantsField.current = keepTyping && !refused && !question ? here : undefined;
    return !refused;
  }

  function isWanted({ id, mark }: MarkSheet["questions"][number]): boolean {
    const target = { submissionId: sheet?.submissionId ?? "", questionId: id };
    const typed = drafts.find(target, mark)?.typed ?? typedOf(mark);
    return Boolean(sheet?.wanted.includes(id)) && typed.points === "" && !usesRubric(typed);
  }

  function carryOn(fromField: boolean): void {
    const later = question ? undefined : questions.slice(index + 1).find(isWanted);
    // By student, the last field's Enter stays, as the overall comment may be still to write.
    const stays = fromField && !question && !later;
    if (!leave(fromField && !stays) || stays) return;
    if (later) move({ at: later.id });
    else void moves.nextUnmarked();
  }

  function step(by: number): void {
    const id = questions[index < 0 ? 0 : index + by]?.id;
    if (id) move(question ? { question: id } : { at: id });
  }

  useShortcuts({
    enter: () => carryOn(false),
    "mod+enter": () => leave(true) && void moves.nextUnmarked(),
    escape: leaveField,
    j: () => step(1),
    k: () => step(-1),
    m: activeId ? undefined : () => field("input[data-points]")?.focus(),
    q: () =>
      move(
        question
          ? { question: undefined, at: question }
          : { question: activeId ?? questions[0]?.id },
      ),
    "mod+z": () => {
      const target = undo.takeBack();
      if (target) goTo(target);
    },
  });
  return () => carryOn(true);
}

import { useEffect, useEffectEvent } from "react";
import { POINTS_FIELD } from "./mark-editor";

type Moves = Record<"previous" | "next" | "nextUnmarked", () => void>;

export function focusPoints(): void {
  const field = (selector: string) => document.querySelector<HTMLElement>(selector);
  (field(`[data-active] ${POINTS_FIELD}`) ?? field(POINTS_FIELD))?.focus();
}

export function useMarkingKeys(moves: Moves, onCarryOn: () => void): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    if (!(target instanceof HTMLElement) || target.closest("dialog, [role=menu]")) return;
    if (key === "Enter" && (ctrlKey || metaKey)) {
      event.preventDefault();
      target.blur();
      onCarryOn();
    } else if (target.matches("input, textarea, select")) {
      if (key === "Escape") target.blur();
    } else if (!ctrlKey && !metaKey && !altKey) {
      const move = { p: moves.previous, n: moves.next, u: moves.nextUnmarked, m: focusPoints }[
        key.toLowerCase()
      ];
      if (move) event.preventDefault();
      move?.();
    }
  });
  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}

import { BookOpen, ChevronLeft, ChevronRight, Diff, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Pile, Script } from "@/lib/grading/get-scripts";
import { Button, Key } from "../ui/button";
import { useShortcuts } from "./keys/use-shortcuts";
import type { Place } from "./place";
import { ScopePickers } from "./scope-pickers";
import { isReview } from "./scripts";
import { StudentPicker } from "./student-picker";
import type { Moves } from "./use-moves";

type ToggleProps = {
  name: string;
  icon: LucideIcon;
  letter: string;
  on: boolean;
  flip: () => void;
};

function Toggle({ name, icon, letter, on, flip }: ToggleProps) {
  useShortcuts({ [letter.toLowerCase()]: flip });
  return (
    <Button
      size="small"
      variant="quiet"
      icon={icon}
      aria-label={name}
      aria-pressed={on}
      aria-keyshortcuts={letter}
      className="px-1.5! aria-pressed:bg-accent-soft aria-pressed:text-accent"
      onClick={flip}
    >
      <span className="hidden xl:inline">{name}</span>
      <Key>{letter}</Key>
    </Button>
  );
}

type Props = {
  pile: Pile;
  script: Script | undefined;
  place: Place;
  moves: Moves;
  onMove: (change: Place) => void;
  children: ReactNode;
};

export function GradingToolbar({ pile, script, place, moves, onMove, children }: Props) {
  const { question, only } = place;
  const { previous, next, nextUnmarked } = moves;
  useShortcuts({ p: previous, n: next, u: nextUnmarked });
  const toggle = (name: "whole" | "diff") => ({
    on: place[name] !== undefined,
    flip: () => onMove({ [name]: place[name] ? undefined : "1" }),
  });
  return (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1.5 border-b px-4 py-1.5 sm:px-6">
      <ScopePickers pile={pile} question={question} only={only} onChange={moves.rescope} />
      <div className="flex min-w-0 flex-1 basis-48 gap-1 sm:flex-none sm:basis-auto">
        <Button
          size="small"
          icon={ChevronLeft}
          aria-label="Previous"
          aria-keyshortcuts="P"
          className="px-1.5!"
          disabled={!previous}
          onClick={previous}
        >
          <Key>P</Key>
        </Button>
        <StudentPicker {...{ question, only, script }} scripts={pile.scripts} onShow={moves.show} />
        <Button
          size="small"
          aria-label="Next"
          aria-keyshortcuts="N"
          className="px-1.5!"
          disabled={!next}
          onClick={next}
        >
          <Key>N</Key>
          <ChevronRight size={14} />
        </Button>
      </div>
      {!isReview(place) && (
        <Button size="small" aria-keyshortcuts="U" onClick={nextUnmarked}>
          Next unmarked <Key>U</Key>
        </Button>
      )}
      <div className="ml-auto flex flex-wrap items-center gap-1">
        {question && (
          <Toggle
            name={pile.isQuiz ? "Whole quiz" : "Whole notebook"}
            icon={BookOpen}
            letter="W"
            {...toggle("whole")}
          />
        )}
        <Toggle name="Changes" icon={Diff} letter="D" {...toggle("diff")} />
        {children}
      </div>
    </div>
  );
}

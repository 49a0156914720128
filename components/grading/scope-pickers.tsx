import { memo } from "react";
import type { Pile } from "@/lib/grading/get-scripts";
import type { PileFilter } from "../shell/links";
import { Picker } from "./picker";
import { isInScope, isUnmarked, type Scope } from "./scripts";

const FILTERS: [PileFilter, string][] = [
  ["mine", "Mine"],
  ["failed", "Failed tests"],
  ["flagged", "Flagged"],
  ["regrades", "Regrades"],
];

type Props = Scope & { pile: Pile; onChange: (scope: Scope) => void };

export function ScopePickers({ pile, question, only, onChange }: Props) {
  return (
    <>
      <Picker
        aria-label="Question"
        className="max-w-52"
        value={question ?? ""}
        onPick={(id) => onChange({ question: id || undefined })}
      >
        <option value="">All questions</option>
        <QuestionOptions pile={pile} only={only} />
      </Picker>
      <Picker
        aria-label="Show"
        value={only ?? ""}
        onPick={(picked) => onChange({ only: FILTERS.find(([name]) => name === picked)?.[0] })}
      >
        <option value="">Everyone</option>
        <FilterOptions pile={pile} question={question} />
      </Picker>
    </>
  );
}

const QuestionOptions = memo(function QuestionOptions({ pile, only }: Scope & { pile: Pile }) {
  return pile.questions.map(({ id }) => {
    const left = pile.scripts.filter((each) => isUnmarked(each, { question: id, only })).length;
    return (
      <option key={id} value={id}>
        {left > 0 ? `${id} (${left} left)` : id}
      </option>
    );
  });
});

const FilterOptions = memo(function FilterOptions({ pile, question }: Scope & { pile: Pile }) {
  return FILTERS.map(([only, name]) => (
    <option key={only} value={only}>
      {pile.isQuiz && only === "failed" ? "Wrong choices" : name} (
      {pile.scripts.filter((each) => isInScope(each, { question, only })).length})
    </option>
  ));
});

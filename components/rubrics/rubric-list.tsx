import clsx from "clsx";
import { formatPoints } from "@/lib/marks/arithmetic";
import type { RubricQuestion } from "@/lib/rubrics/limits";
import { START_NAMES } from "@/lib/rubrics/words";
import { Key } from "../ui/button";
import { ItemParts } from "./item-parts";
import { useRubric } from "./queries";

const DIGITS = "1234567890";

type Props = {
  assignmentId: string;
  question: RubricQuestion;
  ticked: string[];
  onToggle: (itemId: string) => void;
  showKeys: boolean;
};

export function RubricList({ assignmentId, question, ticked, onToggle, showKeys }: Props) {
  const rubric = useRubric(assignmentId, question.id);
  const items = rubric?.items.filter(({ removed }) => !removed) ?? [];
  if (!rubric || items.length === 0) return null;
  const { start, floor, cap } = rubric;
  return (
    <fieldset
      aria-label={`Rubric for ${question.id}`}
      className="-mx-1.5 flex min-w-0 flex-col gap-px"
    >
      {items.map((item, index) => {
        const digit = showKeys ? DIGITS[index] : undefined;
        const isTicked = ticked.includes(item.id);
        return (
          <label
            key={item.id}
            className={clsx(
              "relative flex cursor-pointer items-start gap-2 rounded-md px-1.5 py-1",
              isTicked ? "bg-accent-soft" : "hover:bg-sunken",
            )}
          >
            <input
              type="checkbox"
              className="mt-0.5 shrink-0"
              aria-keyshortcuts={digit}
              checked={isTicked}
              onChange={() => onToggle(item.id)}
            />
            {showKeys && (
              <span className="mt-px hidden w-4 shrink-0 justify-center md:flex">
                {digit && <Key>{digit}</Key>}
              </span>
            )}
            <ItemParts item={item} />
          </label>
        );
      })}
      <p className="px-1.5 pt-0.5 text-xs text-muted">
        Starts from {START_NAMES[start]}
        {floor > 0 && ` · floor ${formatPoints(floor)}`}
        {cap !== null && ` · cap ${formatPoints(cap)}`}
      </p>
    </fieldset>
  );
}

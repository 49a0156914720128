import { formatPoints } from "@/lib/marks/arithmetic";
import type { RubricQuestion } from "@/lib/rubrics/limits";
import { SelectField, TextField } from "../ui/field";
import type { TypedRules } from "./draft";

type Props = {
  question: RubricQuestion;
  rules: TypedRules;
  problem: string | undefined;
  onChange: (rules: TypedRules) => void;
};

export function RulesFields({ question: { kind, max }, rules, problem, onChange }: Props) {
  const bound = (name: "floor" | "cap", blank: number) => ({
    inputMode: "decimal" as const,
    autoComplete: "off",
    placeholder: formatPoints(blank),
    "aria-invalid": problem?.includes(name),
    value: rules[name],
    onChange: ({ target }: { target: HTMLInputElement }) =>
      onChange({ ...rules, [name]: target.value }),
  });
  return (
    <div className="flex flex-col gap-1.5">
      <div className="grid grid-cols-[minmax(0,14rem)_4.5rem_4.5rem] gap-3">
        <SelectField
          label="Start from"
          value={rules.start}
          onChange={({ target }) =>
            onChange({ ...rules, start: target.value as TypedRules["start"] })
          }
        >
          {(kind === "auto" || rules.start === "auto") && (
            <option value="auto">The automatic mark</option>
          )}
          <option value="full">Full marks ({formatPoints(max)})</option>
          <option value="zero">Zero</option>
        </SelectField>
        <TextField label="Floor" {...bound("floor", 0)} />
        <TextField label="Cap" {...bound("cap", max)} />
      </div>
      {problem ? (
        <p role="alert" className="text-xs font-medium text-bad">
          {problem}
        </p>
      ) : (
        <p className="text-xs text-muted">
          Items and any adjustment are held between the floor and the cap. Extra credit is added
          afterwards.
        </p>
      )}
    </div>
  );
}

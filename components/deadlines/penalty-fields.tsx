import { penaltyExample } from "@/lib/deadlines/penalty-example";
import type { PenaltyRule } from "@/lib/marks/penalty";
import { Checkbox, SelectField, TextField } from "../ui/field";

export type TypedPenalty = ReturnType<typeof typedPenalty>;

export function typedPenalty(rule: PenaltyRule | null) {
  const rate = rule?.kind === "rate" ? rule : undefined;
  return {
    kind: (rule?.kind ?? "none") as string,
    grace: `${rule?.graceMinutes ?? 0}`,
    percent: `${rate?.percent ?? 10}`,
    per: (rate?.per ?? "day") as string,
    cap: `${rate?.cap ?? 100}`,
    of: (rate?.of ?? "mark") as string,
    wholeMarks: rate?.wholeMarks ?? false,
  };
}

export function penaltyFrom(typed: TypedPenalty): PenaltyRule | null {
  const { kind, wholeMarks } = typed;
  const graceMinutes = Number(typed.grace);
  if (kind !== "rate") return kind === "zero" ? { kind, graceMinutes } : null;
  return {
    ...{ kind, graceMinutes, wholeMarks },
    percent: Number(typed.percent),
    cap: Number(typed.cap || 100),
    per: typed.per === "hour" ? "hour" : "day",
    of: typed.of === "maximum" ? "maximum" : "mark",
  };
}

const MAX_GRACE = 43_200;

function hasExample(rule: PenaltyRule | null): boolean {
  if (!rule) return true;
  const { graceMinutes: grace } = rule;
  const isGraceFit = Number.isInteger(grace) && grace >= 0 && grace <= MAX_GRACE;
  return (
    isGraceFit &&
    (rule.kind === "zero" || [rule.percent, rule.cap].every((each) => each > 0 && each <= 100))
  );
}

type Props = { typed: TypedPenalty; max: number; onChange: (typed: TypedPenalty) => void };

export function PenaltyFields({ typed, max, onChange }: Props) {
  const bind = (key: Exclude<keyof TypedPenalty, "wholeMarks">) => ({
    value: typed[key],
    onChange: ({ target }: { target: { value: string } }) =>
      onChange({ ...typed, [key]: target.value }),
  });
  const rule = penaltyFrom(typed);
  return (
    <>
      <div className="grid grid-cols-2 gap-3">
        <div className={rule ? undefined : "col-span-2"}>
          <SelectField label="Late work" {...bind("kind")}>
            <option value="none">Loses nothing</option>
            <option value="rate">Loses a percentage</option>
            <option value="zero">Gets zero</option>
          </SelectField>
        </div>
        {rule && (
          <TextField
            label="Grace, in minutes"
            type="number"
            min={0}
            max={MAX_GRACE}
            {...bind("grace")}
          />
        )}
        {rule?.kind === "rate" && (
          <>
            <TextField
              label="Rate, in percent"
              type="number"
              step="any"
              min={0}
              max={100}
              required
              {...bind("percent")}
            />
            <SelectField label="For each" {...bind("per")}>
              <option value="day">Day begun</option>
              <option value="hour">Hour begun</option>
            </SelectField>
            <SelectField label="Percent of" {...bind("of")}>
              <option value="mark">The mark earned</option>
              <option value="maximum">The maximum</option>
            </SelectField>
            <TextField
              label="Cap, in percent"
              type="number"
              step="any"
              min={0}
              max={100}
              {...bind("cap")}
            />
            <Checkbox
              label="Round what is left to a whole mark"
              className="col-span-2"
              checked={typed.wholeMarks}
              onChange={({ target }) => onChange({ ...typed, wholeMarks: target.checked })}
            />
          </>
        )}
      </div>
      <p role="status" className="rounded-md bg-sunken px-3 py-2 text-muted">
        {hasExample(rule)
          ? penaltyExample(rule, max)
          : "Give percentages above 0, up to 100, and whole minutes of grace."}
      </p>
    </>
  );
}

import type { ComponentProps, KeyboardEvent } from "react";
import { formatPoints, parseAdjustment, parsePoints } from "@/lib/marks/arithmetic";
import { Button, Key } from "../../ui/button";
import { useKeysOn } from "../keys/use-shortcuts";
import type { Editing } from "../saving/drafts-context";
import { outright, usesRubric } from "../saving/typed";

type Props = { editing: Editing; name: string; onEnter: () => void } & Pick<
  ComponentProps<"input">,
  "ref"
>;

function NumberField({ editing, name, onEnter, ...input }: Props & ComponentProps<"input">) {
  const keysAreOn = useKeysOn();
  function onKeyDown(event: KeyboardEvent) {
    const { key, ctrlKey, metaKey, shiftKey, currentTarget } = event;
    if (key === "Enter" && !ctrlKey && !metaKey) onEnter();
    if (key !== "Tab" || shiftKey || !keysAreOn) return;
    // Past the rubric, where the letters of a comment would be taken for keys.
    event.preventDefault();
    currentTarget
      .closest("section")
      ?.querySelector<HTMLElement>("[aria-label^='Comment on']")
      ?.focus();
  }
  return (
    <input
      // The fields are new for each student, so that the browser's Undo cannot bring back another's.
      key={editing.target.submissionId}
      aria-label={name}
      inputMode="decimal"
      autoComplete="off"
      className="control h-7 w-14 shrink-0 text-right font-semibold tabular-nums placeholder:font-normal"
      onFocus={({ target }) => target.select()}
      onBlur={editing.leave}
      onKeyDown={onKeyDown}
      {...input}
    />
  );
}

/** Why the number in the fields cannot be saved. */
export function refusalOf({ typed, target, draft }: Editing): string | undefined {
  const parsed = usesRubric(typed)
    ? parseAdjustment(typed.adjustment, target.max)
    : parsePoints(typed.points, target.max);
  return draft && "refusal" in parsed ? parsed.refusal : undefined;
}

type PointsProps = Props & {
  /** What counts while the field is blank. */
  auto: number | null;
  /** What the ticks come to. */
  scored: number | null;
  hasRubric: boolean;
  showKeys: boolean;
};

export function PointsField({ auto, scored, hasRubric, showKeys, name, ...field }: PointsProps) {
  const { typed, target, set, type } = field.editing;
  const byRubric = usesRubric(typed);
  const give = (points: number, label: string, text: string, key: string) => (
    <Button
      size="small"
      variant="quiet"
      tabIndex={-1}
      className="gap-1! px-1.5!"
      aria-label={`${label} for ${name}`}
      aria-keyshortcuts={showKeys ? key : undefined}
      // The focus stays where it is, so that Enter goes on and does not press this again.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => set(outright(`${points}`))}
    >
      {text} {showKeys && <Key>{key}</Key>}
    </Button>
  );
  return (
    <>
      <div className="flex">
        {give(0, "0", "0", "Z")}
        {give(target.max, "Full marks", "Full", "F")}
      </div>
      <NumberField
        {...field}
        name={`Points for ${name}`}
        aria-invalid={!byRubric && refusalOf(field.editing) !== undefined}
        data-points
        data-typed-mark={hasRubric ? undefined : ""}
        placeholder={auto === null ? "" : formatPoints(auto)}
        value={byRubric ? (scored ?? "") : typed.points}
        onChange={(event) => type("points", outright(event.target.value))}
      />
      <span className="min-w-8 shrink-0 text-muted tabular-nums">/ {formatPoints(target.max)}</span>
    </>
  );
}

export function AdjustmentField({ name, ...field }: Props) {
  const { typed, type } = field.editing;
  return (
    <NumberField
      {...field}
      name={`Adjustment for ${name}`}
      // A phone's number pad has no minus.
      inputMode="text"
      aria-invalid={usesRubric(typed) && refusalOf(field.editing) !== undefined}
      placeholder="±0"
      value={typed.adjustment}
      onChange={(event) => type("adjustment", { adjustment: event.target.value, points: "" })}
    />
  );
}

import { Badge, type Tone } from "./badge";

export type OutcomeNames<Outcome extends string> = Record<Outcome, { tone: Tone; name: string }>;

type Props<Outcome extends string> = {
  names: OutcomeNames<Outcome>;
  lines: { outcome: Outcome }[];
};

type BadgeProps<Outcome extends string> = { names: OutcomeNames<Outcome>; outcome: Outcome };

export function OutcomeBadge<Outcome extends string>({ names, outcome }: BadgeProps<Outcome>) {
  return <Badge tone={names[outcome].tone}>{names[outcome].name}</Badge>;
}

/** A line's outcome, followed by why. */
export function ExplainedOutcome<Outcome extends string>({
  reason,
  ...badge
}: BadgeProps<Outcome> & { reason?: string | null }) {
  return (
    <>
      <OutcomeBadge {...badge} /> <span className="text-muted">{reason}</span>
    </>
  );
}

/** How many lines of an import or export have each outcome. */
export function Tally<Outcome extends string>({ names, lines }: Props<Outcome>) {
  return (
    <p role="status" className="flex flex-wrap gap-1.5">
      {[...Map.groupBy(lines, ({ outcome }) => outcome)].map(([outcome, { length }]) => (
        <Badge key={outcome} tone={names[outcome].tone}>
          {length} {names[outcome].name.toLowerCase()}
        </Badge>
      ))}
    </p>
  );
}

/** In the order of `names`, so that what needs attention comes first. */
export function byOutcome<Line extends { outcome: string }>(
  names: OutcomeNames<Line["outcome"]>,
  lines: Line[],
): Line[] {
  const order = Object.keys(names);
  return lines.toSorted((a, b) => order.indexOf(a.outcome) - order.indexOf(b.outcome));
}

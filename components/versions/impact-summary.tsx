import { plural } from "@/lib/text/words";
import type { ProposalView } from "@/lib/versions/get-versions";
import type { Caution, Direction } from "@/lib/versions/impact";
import { Badge } from "../ui/badge";
import { Notes } from "../ui/notice";
import type { OutcomeNames } from "../ui/tally";

const DIRECTIONS: OutcomeNames<Direction> = {
  up: { tone: "good", name: "up" },
  down: { tone: "bad", name: "down" },
  unmarked: { tone: "warn", name: "would become unmarked" },
  marked: { tone: "accent", name: "newly marked" },
  unchanged: { tone: "neutral", name: "unchanged" },
};

const WARNINGS: [Caution["kind"], (answers: string) => string][] = [
  [
    "hidden",
    (answers) => `An override hides the new automatic mark on ${answers}, and still counts.`,
  ],
  [
    "too_high",
    (answers) =>
      `The typed mark is above the new maximum on ${answers}. There is no total until a marker changes it.`,
  ],
  [
    "set_aside",
    (answers) => `A marker's points on ${answers} to a removed question stop counting.`,
  ],
];

/** How many submissions go which way, and what happens to marks that people gave. */
export function ImpactSummary({ impact: { counts, rows } }: Pick<ProposalView, "impact">) {
  const cautions = rows.flatMap(({ questions }) => questions.map(({ caution }) => caution?.kind));
  const warnings = WARNINGS.flatMap(([kind, words]) => {
    const { length } = cautions.filter((each) => each === kind);
    return length > 0 ? words(plural(length, "answer")) : [];
  });
  const shown = (Object.keys(DIRECTIONS) as Direction[]).filter(
    (direction) => counts[direction] > 0 || direction !== "marked",
  );
  return (
    <>
      <ul aria-label="Submissions by how their marks move" className="flex flex-wrap gap-1.5">
        {shown.map((direction) => (
          <li key={direction} className="flex">
            <Badge tone={counts[direction] > 0 ? DIRECTIONS[direction].tone : "neutral"}>
              {counts[direction]} {DIRECTIONS[direction].name}
            </Badge>
          </li>
        ))}
      </ul>
      <Notes notes={warnings} />
    </>
  );
}
